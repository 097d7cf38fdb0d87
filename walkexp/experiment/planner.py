"""Finding what a spec needs and the store lacks, one window of models at a time.

A first pass covers every model: the entries with no `where`, and the stages that any `where`
reads. A second pass adds the other entries, for the models that satisfy their conditions.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from walkexp.errors import QueryError
from walkexp.experiment.plan import Plan
from walkexp.experiment.spec.loading import Spec
from walkexp.experiment.store.recorder import Use
from walkexp.experiment.store.selection import Selected, Selection
from walkexp.experiment.worker import Job


@dataclass(frozen=True)
class Window:
    """The stored results and the jobs of some models."""

    models: int
    cached: list[Use]
    jobs: list[Job]


@dataclass(frozen=True)
class Condition:
    """For how many models a `where` holds, and for how many it lacks a result to tell."""

    stage: str
    where: str
    matched: int
    undecided: int


class Planner:
    def __init__(self, spec: Spec, selection: Selection) -> None:
        self._spec, self._selection = spec, selection
        self._read_stages = sorted(set().union(*spec.condition_stages.values()))
        self._plan = cache(self._build_plan)
        self.conditions: list[Condition] = []
        selection.add_models(spec.document.named_models())
        self.models = self.total = selection.count()
        """`total` counts a model once for each pass that is known to cover it."""

    def windows(self) -> Iterator[Window]:
        """Each window must be done with, as far as it will be, before the next is asked for."""
        yield from map(self._look_up, self._selection.windows(matching=False))
        for position, stages in self._spec.condition_stages.items():
            request = self._spec.document.stages[position]
            assert request.where is not None
            try:
                counts = self._selection.match(position, request.where, stages)
            except QueryError as error:
                raise QueryError(f"the `where` of {request.stage} failed: {error}") from None
            self.conditions.append(Condition(request.stage, request.where, *counts))
        if self.conditions:
            self.total += self._selection.count(matching=True)
            yield from map(self._look_up, self._selection.windows(matching=True))

    def _build_plan(self, matches: tuple[int, ...]) -> tuple[Plan, list[int]]:
        """The plan for a model, and the positions in it that no earlier pass covers."""
        requests = [
            request
            for position, request in enumerate(self._spec.document.stages)
            if request.where is None or position in matches
        ]
        # An entry with a `where` is the more specific, so it prevails wherever it stands.
        requests.sort(key=lambda request: request.where is not None)
        plan = Plan(requests, also=self._read_stages)
        covered = plan.positions_shared_with(self._plan(())[0]) if matches else set()
        return plan, [position for position in range(len(plan.nodes)) if position not in covered]

    def _look_up(self, models: list[Selected]) -> Window:
        all_keys = [self._plan(each.matches)[0].keys(each.model) for each in models]
        stored = self._selection.stored_ids(key for keys in all_keys for key in keys)
        cached, jobs, wanted = [], [], []
        for (model_id, model, matches), keys in zip(models, all_keys, strict=True):
            plan, positions = self._plan(matches)
            missing = []
            for position in positions:
                node = plan.nodes[position]
                if (result_id := stored.get(keys[position])) is None:
                    missing.append(position)
                else:
                    cached.append(Use(model_id, node.stage, result_id, node.shown))
            if missing:
                jobs.append(job := Job(model_id, model, plan.nodes, keys, missing, {}))
                inputs = {each for position in missing for each in plan.nodes[position].inputs}
                wanted += [
                    (job, each, stored[keys[each]]) for each in inputs if keys[each] in stored
                ]
        values = self._selection.stored_values(result_id for _, _, result_id in wanted)
        for job, position, result_id in wanted:
            job.values[position] = values[result_id]
        return Window(len(models), cached, jobs)
