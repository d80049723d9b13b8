"""As much of a model as one assembly's sheets should need, so that a change elsewhere leaves them as they are."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from mdcad.documents.assembly.nodes import QUESTIONS, Model, Node, Question, T

# Of a model's attributes: those that hold for all sheets, those that go by a part's name, and those of the whole.
COMMON = ("title", "status", "stock", "founded")
BY_PART = ("items", "numbers", "plain", "short_names", "own_notes")
OF_THE_WHOLE = ("root", "shifts", "closeups")


class Excerpt(Model):
    """It answers as the model does, and notes in `beyond` each attribute for which its `facts` were not enough."""

    def __init__(self, model: Model, node: Node) -> None:
        self._model, self._node, self.beyond = model, node, set[str]()
        # The sheets of the whole read it all in any case.
        self._answers = {question: question(model, node) for question in QUESTIONS if not node.whole}
        answers = sorted(((each.__module__, each.__name__), answer) for each, answer in self._answers.items())
        names = {name for each in node.nodes() for name in (*each.counts, each.jig) if name}
        names |= {f"{each.owner}-{name}" for each in node.all_joints() for name in each.joint.everything}
        common = {name: getattr(model, name) for name in COMMON}
        tables = {table: {name: getattr(model, table).get(name) for name in sorted(names)} for table in BY_PART}
        self.facts = node, answers, common, tables
        vars(self).update(common, **{table: _Watched(self._beyond, table, tables[table]) for table in BY_PART})

    def __getattr__(self, name: str) -> Any:
        return self._beyond(name)

    def _beyond(self, name: str) -> Any:
        self.beyond.add(name)
        return getattr(self._model, name)

    def answer(self, question: Question[T], node: Node) -> T:
        return self._answers[question] if node is self._node and question in self._answers else question(self, node)

    def whole_facts(self) -> object:
        """All that a model knows, but for its design."""
        return self._node.name, [getattr(self._model, name) for name in (*COMMON, *BY_PART, *OF_THE_WHOLE)]

    @property
    def within_the_whole(self) -> bool:
        """Whether those were enough."""
        return self.beyond <= {*BY_PART, *OF_THE_WHOLE}


class _Watched(Mapping[str, Any]):
    def __init__(self, beyond: Callable[[str], Any], table: str, known: Mapping[str, Any]) -> None:
        self._beyond, self._table, self._known = beyond, table, known

    def __getitem__(self, name: str) -> Any:
        return self._beyond(self._table)[name] if self._known.get(name) is None else self._known[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._beyond(self._table))

    def __len__(self) -> int:
        return len(self._beyond(self._table))
