"""The scheduler, the clock and the streams of the run that is under way."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from heapq import heappop, heappush
from itertools import count
from typing import TYPE_CHECKING, Self

from covary.limits import LimitExceeded
from covary.pony.run.values import Actor, Value
from covary.running.session import ROUND, Session

if TYPE_CHECKING:
    from covary.pony.run.classes import Classes

# As in Pony's runtime, an actor gives way after this many messages.
_BATCH = 100
_MESSAGE_SIZE = 64
_MOST_HELD_BYTES = 4096
OBJECT_SIZE = 32
SLOT_SIZE = 8

_current: ContextVar[World] = ContextVar("world")
world = _current.get


class World:
    """Actors take turns in the order in which they got mail, which is one of the orders that Pony allows.

    The clock stands still while any has mail, and then jumps to the next alarm.
    """

    def __init__(self, session: Session, classes: Classes) -> None:
        self.session = session
        self.classes = classes
        self.exit_code = 0
        self.now = 0
        self._ready: deque[Actor] = deque()
        self._alarms: list[tuple[int, int, Callable[[], None]]] = []
        self._serials = count()
        self._held = {False: bytearray(), True: bytearray()}
        self.objects: list[Value] = []
        self._addresses: dict[int, tuple[int, Value]] = {}

    def __enter__(self) -> Self:
        self._token = _current.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _current.reset(self._token)
        for each in self.objects:
            each.__dict__.clear()
        self.objects.clear()
        with suppress(LimitExceeded):
            self._flush()

    def send(self, actor: Actor, behaviour: Callable[..., object], *arguments: Value) -> None:
        self.session.allocate(_MESSAGE_SIZE)
        if actor.mailbox is None:
            actor.mailbox = deque()
            self._ready.append(actor)
        actor.mailbox.append((behaviour, arguments))

    def set_alarm(self, when: int, ring: Callable[[], None]) -> None:
        heappush(self._alarms, (when, next(self._serials), ring))

    def run(self) -> None:
        """Until no actor has anything left to do."""
        while self._ready or self._alarms:
            if self._ready:
                self._take_turn(self._ready.popleft())
            else:
                when, _, ring = heappop(self._alarms)
                self.now = max(self.now, when)
                ring()
        self._flush()

    def _take_turn(self, actor: Actor) -> None:
        mailbox, session = actor.mailbox, self.session
        assert mailbox
        for _ in range(min(len(mailbox), _BATCH)):
            behaviour, arguments = mailbox.popleft()
            session.memory -= _MESSAGE_SIZE
            session.spend(4 * ROUND)
            behaviour(actor, *arguments)
        self._flush()
        if mailbox:
            self._ready.append(actor)
        else:
            actor.mailbox = None

    def print(self, data: bytes | bytearray, stderr: bool) -> None:
        """A stream is an actor, so it writes only after the sender's own direct output, such as `Debug`'s."""
        held = self._held[stderr]
        held += data
        if len(held) > _MOST_HELD_BYTES:
            self._flush()

    def _flush(self) -> None:
        for stderr, held in self._held.items():
            if held:
                data = bytes(held)
                held.clear()
                self.session.write(data, stderr=stderr)

    def address_of(self, value: Value) -> int:
        """Real addresses differ from run to run, so any will do."""
        return self._addresses.setdefault(id(value), (0x7F00_0000_0000 + OBJECT_SIZE * len(self._addresses), value))[0]


def spend(steps: int) -> None:
    world().session.spend(steps)


def allocate(size: int) -> None:
    """Count memory, and the work of filling it. As in a Pony behaviour, none is collected."""
    session = world().session
    session.steps += ROUND + size // 64
    session.allocate(size)


def kept(made: Value, fields: int) -> Value:
    """Count an object that can be a link in a chain, and hold it until the run ends and takes it apart.

    Python would free a long chain by recursion, for which a browser's stack is too small.
    """
    allocate(OBJECT_SIZE + SLOT_SIZE * fields)
    world().objects.append(made)
    return made
