from collections import Counter
from itertools import combinations, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import step_sets

from walkexp import CATALOGUE, BoxFamily, Model, tandem, weight_sweep
from walkexp.errors import ModelError
from walkexp.models import is_relevant


def sizes(family):
    return dict(Counter(len(model.steps) for model in family))


def test_the_generating_polynomials_of_sec_m21():
    assert sizes(BoxFamily([(-1, 1)] * 2)) == {3: 7, 4: 23, 5: 27, 6: 16, 7: 5, 8: 1}
    everything = [35, 248, 826, 1749, 2610, 2872, 2374, 1481, 691, 236, 57, 9, 1]
    assert sizes(BoxFamily([(-2, 1)] * 2)) == dict(enumerate(everything, 3))


@pytest.mark.parametrize(
    ("low", "high", "large", "count"),
    [(-2, 1, True, 13110), (-2, 1, False, 79), (-1, 2, True, 14268)],
)
def test_family_sizes(low, high, large, count):
    assert sum(1 for _ in BoxFamily([(low, high)] * 2, large=large)) == count


def test_three_dimensional_models_as_counted_by_bostan_bousquet_melou_kauers_melczer():
    assert sizes(BoxFamily([(-1, 1)] * 3, max_steps=4)) == {3: 1, 4: 220}


def leaves_by(steps, axis):
    """Whether a walk that respects the other constraint can break this one."""
    points = {(0, 0)}
    for _ in range(12):
        points |= {(i + k, j + m) for (i, j), (k, m) in product(points, steps)}
        points = {point for point in points if point[1 - axis] >= 0}
    return any(point[axis] < 0 for point in points)


@given(step_sets(min_size=3, max_size=5))
def test_relevance_means_that_walks_feel_both_constraints(steps):
    can_start = any(min(step) >= 0 and any(step) for step in steps)
    goes_forward = all(max(column) > 0 for column in zip(*steps, strict=True))
    felt = leaves_by(steps, 0) and leaves_by(steps, 1)
    assert is_relevant(steps) == (can_start and goes_forward and felt)


@given(st.data())
def test_a_box_is_the_naive_filter_up_to_symmetry(data):
    box = [(data.draw(st.integers(-2, 0)), data.draw(st.integers(0, 2))) for _ in range(2)]
    points = list(product(*(range(low, high + 1) for low, high in box)))
    special = data.draw(st.lists(st.sampled_from(points), unique=True, max_size=3))
    required, forbidden = special[:1], special[1:]
    large = data.draw(st.sampled_from([None, True, False]))
    pool = [
        point for point in points if (any(point) or point in required) and point not in forbidden
    ]
    members = {
        steps
        for size in (2, 3)
        for steps in combinations(pool, size)
        if set(required) <= set(steps)
        and large in (None, not Model(steps).has_small_steps)
        and is_relevant(steps)
    }
    expected = {
        min(members & {tuple(sorted((s[i], s[j]) for s in steps)) for i, j in permutations((0, 1))})
        for steps in members
    }
    family = BoxFamily(box, large, 2, 3, required, forbidden)
    assert sorted(model.steps for model in family) == sorted(expected)


def test_both_filters_can_be_turned_off():
    family = BoxFamily([(-1, 1)] * 2, relevant=False, up_to_symmetry=False)
    assert len(set(family)) == 255


def test_tandem_walks_generalise_two_examples_of_the_paper():
    assert (tandem(1), tandem(2)) == (CATALOGUE["tandem"], CATALOGUE["D"])


def test_a_sweep_takes_every_combination():
    swept = list(weight_sweep([(-1,), (0,), (1,)], [[1, 2], [0, 1], ["1/2"]], (3,)))
    assert [model.id for model in swept] == [
        "(-1) 1/2*(1) from (3)",
        "(-1) (0) 1/2*(1) from (3)",
        "2*(-1) 1/2*(1) from (3)",
        "2*(-1) (0) 1/2*(1) from (3)",
    ]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"box": [(-3, 3)] * 2}, "max_steps"),
        ({"box": [(-99, 99)] * 2}, "limited to 1,024"),
        ({"box": [(1, -1)]}, "empty"),
        ({"box": [(-1, 1)], "required": [(2,)]}, "not in the box"),
        ({"box": [(-1, 1)], "required": [(1,)], "forbidden": [(1,)]}, "both required"),
        ({"box": [(-1, 1)], "min_steps": 2, "max_steps": 1}, "below min_steps"),
    ],
)
def test_a_bad_family_is_refused_at_once(options, cause):
    with pytest.raises(ModelError, match=cause):
        BoxFamily(**options)
