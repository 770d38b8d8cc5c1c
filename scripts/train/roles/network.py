"""A network over the ends of traced pieces, which says what each piece was drawn for.

Each end hears from a fixed set of neighbours, so a layer is a gather and two matrix products: a convolution on the
drawing's own graph. See src/stages/classify/roles/features.ts for its input.
"""
import torch
from torch import Tensor, nn

LINKS = 6
FEATURES = 284
ROLES = 14
ZONES = 3
# Roles, zones, whether lettering is a value, and whether a terminator has its tip here.
OUTPUTS = ROLES + ZONES + 2

WIDTH = 80
MESSAGE = 24
HIDDEN = 112
LAYERS = 9
PENS = 4


def rows_at(table: Tensor, numbers: Tensor) -> Tensor:
    """The two are the same: torch trains the first several times faster, and the runtimes prefer the second."""
    if torch.is_autocast_cpu_enabled():
        return table.gather(0, numbers[:, None].expand(-1, table.shape[1]))
    return table.index_select(0, numbers)


class Layer(nn.Module):
    """Its neighbours are the other end of the piece, the five linked ends, and an end far ahead on the same line."""

    def __init__(self) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(WIDTH)
        self.say = nn.Linear(WIDTH, MESSAGE)
        self.hear = nn.Linear(7 * MESSAGE + WIDTH, HIDDEN)
        self.add = nn.Linear(HIDDEN, WIDTH)
        nn.init.normal_(self.add.weight, std=0.02)

    def forward(self, state: Tensor, neighbours: Tensor) -> Tensor:
        even = self.norm(state).to(torch.bfloat16 if torch.is_autocast_cpu_enabled() else torch.float32)
        said = self.say(even)
        said = torch.cat([torch.zeros_like(said[:1]), said])
        heard = rows_at(said, neighbours).reshape(-1, 7 * MESSAGE)
        return state + self.add(torch.relu(self.hear(torch.cat([even, heard], 1))))


class Overview(nn.Module):
    """Tells each end of its cluster and of the sheet, and how its pen compares with those of a few learnt groups."""

    def __init__(self) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(WIDTH)
        self.say = nn.Linear(WIDTH, MESSAGE + PENS)
        self.add = nn.Linear(2 * MESSAGE + 2 * PENS, WIDTH)
        nn.init.normal_(self.add.weight, std=0.02)

    def forward(self, state: Tensor, cluster: Tensor, features: Tensor) -> Tensor:
        said = self.say(self.norm(state)).float()
        weight = torch.exp(features[:, :1].clamp(max=1.2) / 0.7)
        weighed = torch.cat([torch.relu(said[:, :MESSAGE]) * weight, weight], 1)
        sums = torch.zeros_like(weighed).scatter_add(0, cluster[:, None].expand_as(weighed), weighed)
        own, whole = rows_at(sums, cluster), weighed.sum(0, keepdim=True)
        gates = torch.sigmoid(2 * said[:, MESSAGE:] - 2) * weight
        pens = features[:, 1:3]
        typical = (gates[:, :, None] * pens[:, None]).sum(0) / (gates.sum(0)[:, None] + 1e-3)
        heard = [
            own[:, :-1] / own[:, -1:],
            (whole[:, :-1] / whole[:, -1:]).expand_as(own[:, :-1]),
            (pens[:, None, :] - typical[None]).reshape(-1, 2 * PENS).clamp(-2, 2),
        ]
        return state + self.add(torch.cat(heard, 1))


class RoleNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.look = nn.Sequential(nn.Linear(FEATURES, 160), nn.ReLU(), nn.Linear(160, WIDTH))
        self.layers = nn.ModuleList(Layer() for _ in range(LAYERS))
        self.overviews = nn.ModuleList(Overview() for _ in range(3))
        self.judge = nn.Sequential(nn.LayerNorm(WIDTH), nn.Linear(WIDTH, 64), nn.ReLU(), nn.Linear(64, OUTPUTS))

    def forward(self, rows: Tensor) -> Tensor:
        """Gives logits, a row for each end. Ends are numbered from 1 here, and 0 is no end."""
        links, features = rows[:, :LINKS].long(), rows[:, LINKS:].clamp(-4, 4)
        numbers = torch.cumsum(torch.ones_like(links[:, 0]), 0)
        twin = numbers + 2 * (numbers % 2) - 1
        nothing = torch.zeros_like(numbers[:1])
        ahead = torch.cat([nothing, twin]).index_select(0, links[:, 0])
        leaps = []
        for _ in range(3):
            ahead = torch.cat([nothing, ahead]).index_select(0, ahead)
            leaps.append(torch.cat([twin[:, None], links[:, :5], ahead[:, None]], 1).reshape(-1))
        state = self.look(features).float()
        for depth, layer in enumerate(self.layers):
            state = layer(state, leaps[depth % 3])
            if depth in (2, 4, 6):
                state = self.overviews[depth // 2 - 1](state, links[:, 5], features)
        logits: Tensor = self.judge(state).float()
        return logits
