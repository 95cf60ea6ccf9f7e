"""Runs a job's batches on Dask, which does all the scheduling and repeats lost tasks."""

import uuid
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any, Protocol

import distributed

from planarflow import _core
from planarflow._many import Job

BATCHES_AHEAD_PER_THREAD = 4


class Carrier(Protocol):
    """Something that can be pickled, and has the dataset with it afterwards."""

    _dataset: _core.Dataset


class Luggage(distributed.WorkerPlugin):
    """The scheduler hands a plugin to each worker once, also to one that joins or restarts later.

    Scattered data would be lost with its last holder.
    """

    def __init__(self, network: Carrier, job: Job) -> None:
        self.network = network
        self.job = job

    def setup(self, worker: distributed.Worker) -> None:
        self.run = self.job.start(self.network._dataset)


def run_batch(name: str, batch: list[Any]) -> list[Any]:
    luggage: Luggage = distributed.get_worker().plugins[name]
    return luggage.run(batch, _core.Stop())


def stream(
    client: distributed.Client, network: Carrier, job: Job, batches: Iterable[list[Any]]
) -> Iterator[Any]:
    """Yields the rows in order. Only a few batches are under way, so memory stays flat."""
    name = f"planarflow-{uuid.uuid4().hex}"
    client.register_plugin(Luggage(network, job), name=name)
    pending: deque[distributed.Future] = deque()
    try:
        for batch in batches:
            pending.append(client.submit(run_batch, name, batch, pure=False))
            while len(pending) > BATCHES_AHEAD_PER_THREAD * max(1, sum(client.nthreads().values())):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        if client.status == "running":
            client.cancel(list(pending))
            client.unregister_worker_plugin(name)
