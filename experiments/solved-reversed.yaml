name: solved-reversed
description: The 227 Hadamard models with large forward steps, in {-1,0,1,2}² (sec:final).

models:
  - family: {box: [-1, 2], large: true}

stages:
  - solve: {where: hadamard}

expect:
  - name: each is the non-negative part of an algebraic series, by prop:hadamard
    sql: >
      select method, status, count(*), count(numerator), min(terms_checked) from solutions
      group by method, status
    equals: [hadamard, proved, 227, 0, 10]

  - name: the section-free equations are as many as the classification says
    sql: >
      select count(*) from classification c
      where section_free_dimension = (select count(*) from section_free_equations where model = c.model)
    equals: 227
