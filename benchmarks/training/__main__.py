"""python -m training STEPS FOLDER... [--out FILE]

Teaches the network with the typefaces in these folders, and writes it into the package, or to FILE.
The state is kept in `training.pt`, from which a further run goes on. See docs/model-card.md.
"""

import argparse
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from junker_tables.scan.read.images import alphabet
from training.training_data import ANY, lessons
from training.typefaces import faces

_BATCH, _RATE, _STATE = 6, 4e-3, Path("training.pt")
_IN_PACKAGE = Path(alphabet.__file__).with_name("glyphs.onnx")


def _layer(before: int, after: int, stride: int = 1, size: int = 3, holes: int = 1) -> nn.Module:
    step = nn.Conv2d(before, after, size, stride, holes * (size // 2), holes, bias=False)
    return nn.Sequential(step, nn.BatchNorm2d(after), nn.ReLU(inplace=True))


class Network(nn.Module):
    """`near` sees a glyph, and `far` its neighbours."""

    def __init__(self) -> None:
        super().__init__()
        self.near = nn.Sequential(_layer(1, 16, 2, 5), _layer(16, 32), _layer(32, 64, 2))
        self.closer = _layer(64, 64)
        self.far = nn.Sequential(
            *(_layer(64, 96, 2), _layer(96, 96), _layer(96, 96, holes=2), _layer(96, 64, size=1)),
            nn.Upsample(scale_factor=2),
        )
        self.answer = nn.Sequential(_layer(64, 64), nn.Conv2d(64, alphabet.TURNS.stop, 1))

    def forward(self, ink: Tensor) -> Tensor:
        near = self.near(ink)
        near = near + self.closer(near)
        return self.answer(near + self.far(near))


def losses(given: Tensor, due: Tensor) -> Iterator[Tensor]:
    """Each summed, and divided by the number of squares that hold a glyph."""
    known, given = due != ANY, given.float()
    glyphs = (due[:, 0] == 1).sum() + 1

    def yes_or_no(channel: int) -> Tensor:
        logits, answers = given[:, channel][known[:, channel]], due[:, channel][known[:, channel]]
        return functional.binary_cross_entropy_with_logits(logits, answers, reduction="sum")

    def one_of(channels: slice, answers: Tensor) -> Tensor:
        logits = given[:, channels].permute(0, 2, 3, 1)[answers != ANY]
        return functional.cross_entropy(logits, answers[answers != ANY].long(), reduction="sum")

    lengths = given[:, 1:5][known[:, 1:5]], due[:, 1:5][known[:, 1:5]]
    yield yes_or_no(alphabet.PRESENT) / glyphs
    yield one_of(alphabet.SIGN, due[:, 6]) / glyphs
    yield 0.25 * yes_or_no(alphabet.OPENS) / glyphs
    yield 0.15 * functional.smooth_l1_loss(*lengths, reduction="sum", beta=0.1) / glyphs
    yield 0.15 * one_of(alphabet.TURNS, due[:, 7]) / glyphs


def main(steps: int, folders: Sequence[Path], out: Path) -> None:
    torch.manual_seed(1896)
    network, done = Network().to(memory_format=torch.channels_last), 0
    if _STATE.exists():
        state, done = torch.load(_STATE)
        network.load_state_dict(state)
    fonts = list(faces(folders))
    families = {font.family for font in fonts}
    print(f"{len(families)} families in {len(fonts)} files, seed {done}", flush=True)
    source = lessons(fonts, done)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.03, fused=True)
    plan = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, _RATE / (3 if done else 1), steps, pct_start=0.05
    )
    totals = np.zeros(5)
    for step in range(1, steps + 1):
        batch = zip(*islice(source, _BATCH), strict=True)
        ink, due = (torch.from_numpy(np.stack(part)) for part in batch)
        with torch.autocast("cpu", torch.bfloat16):
            given = network(ink.contiguous(memory_format=torch.channels_last))
        parts = torch.stack(list(losses(given, due)))
        optimiser.zero_grad()
        parts.sum().backward()
        nn.utils.clip_grad_norm_(network.parameters(), 3.0)
        optimiser.step()
        plan.step()
        totals += parts.detach().numpy()
        if step % 250 == 0 or step == steps:
            print(step, (totals / 250).round(4), flush=True)
            totals[:] = 0
            torch.save((network.state_dict(), done + step), _STATE)
    export(network, out)


def export(network: Network, out: Path) -> None:
    torch.onnx.export(
        network.eval().to(memory_format=torch.contiguous_format),
        (torch.zeros(1, 1, 64, 64),),
        out,
        input_names=["ink"],
        dynamic_axes={"ink": {2: "height", 3: "width"}},
        opset_version=13,
        dynamo=False,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("steps", type=int)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--out", type=Path, default=_IN_PACKAGE)
    main(**vars(parser.parse_args()))
