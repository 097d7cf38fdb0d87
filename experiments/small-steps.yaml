name: small-steps
description: The quadrant models with small steps (fig:class-2D).

models:
  - family: {box: [-1, 1]}
  # These are members of the family. Listing them gives them their usual names.
  - kreweras
  - double-kreweras
  - reverse-kreweras
  - gessel
  - tandem
  - double-tandem
  - gouyou-beauchamps

stages:
  - classify

expect:
  - name: the number of models
    sql: select count(*) from classification
    equals: 79

  - name: the models by number of steps, from 3 to 8
    sql: select count(*) from classification group by size order by size
    equals: [7, 23, 27, 16, 5, 1]

  - name: finite and infinite orbits
    sql: select orbit, count(*) from classification group by orbit order by orbit
    equals: [[finite, 23], [infinite, 56]]

  - name: the sizes of the finite orbits
    sql: >
      select orbit_size, count(*) from classification where orbit = 'finite'
      group by orbit_size order by orbit_size
    equals: [[4, 16], [6, 5], [8, 2]]

  - name: the four models whose orbit sum is zero (fig:alg)
    sql: select name from classification where orbit_sum = 'zero' order by name
    equals: [double-kreweras, gessel, kreweras, reverse-kreweras]

  - name: one section-free equation for each finite orbit (prop:sec-free-small)
    sql: select count(*) from classification where section_free_dimension = 1
    equals: 23

  - name: 16 Hadamard models, 51 irrational exponents and 5 models in a half-plane
    sql: select sum(hadamard), sum(alpha_rational = 0), sum(half_plane) from classification
    equals: [16, 51, 5]
