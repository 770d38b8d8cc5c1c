"""Trains the role network on the samples that write-samples.ts made, and writes models/roles-b.onnx.

It goes on from the weights in that file unless told to start afresh, and saves as it goes.
"""
import argparse
import math
import os
import random
import time
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from network import FEATURES, LINKS, ROLES, ZONES, RoleNetwork

MODEL = Path(__file__).resolve().parents[3] / 'models' / 'roles-b.onnx'
STEPS = 32
NONE = 255
EDGE = 0
LETTERING = 12
# One seed in this many is kept out of training, to measure on.
HELD_OUT = 25


def read_sample(path: Path) -> tuple[Tensor, Tensor]:
    data = path.read_bytes()
    count, links, features = (int(size) for size in np.frombuffer(data, np.int32, 3))
    if (links, features) != (LINKS, FEATURES):
        raise SystemExit(f'{path} has {features} features, and the network takes {FEATURES}: write the samples again')
    rows = np.empty((count, LINKS + FEATURES), np.float32)
    rows[:, :LINKS] = np.frombuffer(data, np.int32, count * LINKS, 12).reshape(count, -1)
    stored = np.frombuffer(data, np.int8, count * FEATURES, 12 + 4 * count * LINKS).reshape(count, -1)
    np.multiply(stored, np.float32(1 / STEPS), out=rows[:, LINKS:])
    labels = np.frombuffer(data, np.uint8, 4 * count, len(data) - 4 * count).reshape(count, 4)
    return torch.from_numpy(rows), torch.from_numpy(labels.astype(np.int64))


def with_less_lettering(rows: Tensor, labels: Tensor) -> tuple[Tensor, Tensor]:
    """Half of all ends are in letters that touch nothing, and teach little. Most of those that are no value go."""
    cluster = rows[:, LINKS - 1].long()
    plain = (labels[:, 0] == LETTERING) & (labels[:, 2] == 0)
    wanted = torch.rand(int(cluster.max()) + 1) < random.choice([0.25, 0.25, 0.5, 1])
    wanted[cluster[~plain]] = True
    kept = wanted[cluster]
    numbers = torch.cat([torch.zeros(1), torch.cumsum(kept, 0) * kept])
    rows = rows[kept]
    rows[:, :LINKS - 1] = numbers[rows[:, :LINKS - 1].long()]
    rows[:, LINKS - 1] = torch.unique(cluster[kept], return_inverse=True)[1]
    return rows, labels[kept]


def mirror_order() -> Tensor:
    """The columns of a row when left and right change places. See features.ts for what stands where."""
    order = torch.arange(LINKS + FEATURES)
    order[1:5] = torch.tensor([2, 1, 4, 3])
    features = order[LINKS:]
    for start, stop, shape in ((34, 46, (2, 6)), (46, 58, (2, 6))):
        features[start:stop] = features[start:stop].reshape(shape).flip(0).reshape(-1)
    for start, stop, across in ((58, 73, 15), (73, 235, 9), (235, 284, 7)):
        features[start:stop] = features[start:stop].reshape(-1, across).flip(1).reshape(-1)
    return order


MIRROR_ORDER = mirror_order()
CURVATURE = LINKS + 11
PLACE = LINKS + 19


def varied(rows: Tensor) -> Tensor:
    """The sheet or its mirror image, now and then turned a quarter, so that no place on it means a title block."""
    if random.random() < 0.5:
        rows = rows.index_select(1, MIRROR_ORDER)
        rows[:, CURVATURE] *= -1
    if random.random() < 0.3:
        rows[:, PLACE:PLACE + 2] = rows[:, PLACE:PLACE + 2].flip(1) * torch.tensor(random.choices([1, -1], k=2))
        rows[:, PLACE - 2] *= -1
    return rows


def padded(rows: Tensor) -> Tensor:
    """Adds ends of no length that touch nothing: the bfloat16 kernels are compiled anew for every size of matrix."""
    spare = torch.zeros(-len(rows) % 256, LINKS + FEATURES)
    spare[:, LINKS - 1], spare[:, LINKS] = len(rows) - 1, -4
    return torch.cat([rows, spare])


def lengths_of(rows: Tensor) -> Tensor:
    """In text heights."""
    return torch.exp(rows[:, LINKS] / 0.7)


def loss_of(logits: Tensor, rows: Tensor, labels: Tensor) -> Tensor:
    """Long pieces count for more, and so does the one question that matters most: edge or not."""
    role, zone, value, tip = labels.unbind(1)
    weight = lengths_of(rows).clamp(0.2, 6).sqrt()
    chances = torch.log_softmax(logits[:, :ROLES], 1)
    edge_odds = chances[:, EDGE] - torch.logsumexp(chances[:, EDGE + 1:], 1)
    binary = nn.functional.binary_cross_entropy_with_logits
    zones = nn.functional.cross_entropy(logits[:, ROLES:ROLES + ZONES], zone, ignore_index=NONE, reduction='none')
    losses = weight * (
        nn.functional.nll_loss(chances, role, reduction='none')
        + binary(edge_odds, (role == EDGE).float(), reduction='none')
        + 0.3 * zones
        + 0.3 * binary(logits[:, -2], (value == 1).float(), reduction='none') * (value != NONE)
    ) + 3 * binary(logits[:, -1], tip.float(), reduction='none')
    return losses.sum() / 2000


def measure(network: RoleNetwork, paths: list[Path]) -> str:
    """F1 by length for each role, and by number for terminators."""
    confusion, tips = torch.zeros(ROLES * ROLES), torch.zeros(4)
    with torch.no_grad():
        for path in paths:
            rows, labels = read_sample(path)
            logits = network(rows)
            roles = logits[:, :ROLES].reshape(-1, 2, ROLES).sum(1).argmax(1)
            confusion.index_add_(0, labels[::2, 0] * ROLES + roles, lengths_of(rows)[::2])
            tips += torch.bincount(2 * labels[:, 3] + (logits[:, -1] > 0), minlength=4)
    table = confusion.reshape(ROLES, ROLES)
    scores = 2 * table.diag() / (table.sum(0) + table.sum(1))
    return f"roles {' '.join(f'{score:.3f}' for score in scores)}  tips {2 * tips[3] / (tips[1:].sum() + tips[3]):.3f}"


def load(network: RoleNetwork, path: Path) -> None:
    stored = {one.name: torch.tensor(numpy_helper.to_array(one)) for one in onnx.load(str(path)).graph.initializer}
    network.load_state_dict({name: stored[name] for name in network.state_dict()})


def scatter_add(graph: Any, target: Any, _axis: Any, index: Any, source: Any) -> Any:
    """torch's own export refuses this operation when the number of rows is left open."""
    return graph.op('ScatterElements', target, index, source, axis_i=0, reduction_s='add')


def save(network: RoleNetwork, path: Path) -> None:
    rows = torch.zeros(4, LINKS + FEATURES)
    torch.onnx.register_custom_op_symbolic('aten::scatter_add', scatter_add, 16)
    part = path.with_suffix('.part')
    torch.onnx.export(network, rows, str(part), opset_version=16, do_constant_folding=False, input_names=['rows'],
                      output_names=['logits'], dynamic_axes={'rows': {0: 'ends'}, 'logits': {0: 'ends'}})
    part.replace(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('samples', type=Path, nargs='+', help='folders, which may still be filling')
    parser.add_argument('--minutes', type=float, default=30)
    parser.add_argument('--rate', type=float, default=2e-3)
    parser.add_argument('--model', type=Path, default=MODEL)
    parser.add_argument('--afresh', action='store_true')
    args = parser.parse_args()
    os.environ.setdefault('ONEDNN_PRIMITIVE_CACHE_CAPACITY', '8192')
    warnings.filterwarnings('ignore', 'The shape inference of prim::Constant')
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(1)
    random.seed(1)
    network = RoleNetwork()
    if not args.afresh:
        load(network, args.model)
    save(network, args.model)
    optimiser = torch.optim.AdamW(network.parameters(), args.rate, betas=(0.9, 0.98), weight_decay=0.05, foreach=True)
    start, steps, done = time.monotonic(), 0, 0.0
    while done < 1:
        paths = sorted(path for folder in args.samples for path in folder.glob('*.sample'))
        taught = [path for path in paths if int(path.stem) % HELD_OUT]
        for path in random.sample(taught, min(len(taught), 1500)):
            done = (time.monotonic() - start) / 60 / args.minutes
            if done >= 1:
                break
            steps += 1
            optimiser.param_groups[0]['lr'] = args.rate * min(steps / 100, (1 + math.cos(math.pi * done)) / 2)
            rows, labels = with_less_lettering(*read_sample(path))
            optimiser.zero_grad(set_to_none=True)
            with torch.autocast('cpu'):
                logits = network(padded(varied(rows)))
            loss_of(logits[:len(rows)], rows, labels).backward()
            nn.utils.clip_grad_norm_(network.parameters(), 1)
            optimiser.step()
        save(network, args.model)
        held_out = [path for path in paths if int(path.stem) % HELD_OUT == 0][:40]
        print(f'{done:4.0%} {steps} steps  {measure(network, held_out)}', flush=True)


if __name__ == '__main__':
    main()
