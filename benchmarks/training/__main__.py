"""python -m training STEPS FOLDER... [--out FILE]

Trains the network with the typefaces in these folders, and writes it into the package, or to FILE.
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

from junker_tables.scan.read.images import network_outputs
from training.training_data import IGNORED, training_examples
from training.typefaces import find_typefaces

_BATCH_SIZE, _LEARNING_RATE, _CHECKPOINT = 6, 4e-3, Path("training.pt")
_IN_PACKAGE = Path(network_outputs.__file__).with_name("glyphs.onnx")


def _convolution(
    inputs: int, outputs: int, stride: int = 1, size: int = 3, dilation: int = 1
) -> nn.Module:
    """A convolution followed by batch normalisation and a ReLU."""
    convolution = nn.Conv2d(
        inputs, outputs, size, stride, dilation * (size // 2), dilation, bias=False
    )
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Network(nn.Module):
    """The convolutional network that finds and classifies the glyphs in a picture.

    Its part `near` sees a single glyph, and `far` sees the neighbours.
    """

    def __init__(self) -> None:
        super().__init__()
        self.near = nn.Sequential(
            _convolution(1, 16, 2, 5), _convolution(16, 32), _convolution(32, 64, 2)
        )
        self.closer = _convolution(64, 64)
        self.far = nn.Sequential(
            _convolution(64, 96, 2),
            _convolution(96, 96),
            _convolution(96, 96, dilation=2),
            _convolution(96, 64, size=1),
            nn.Upsample(scale_factor=2),
        )
        self.answer = nn.Sequential(
            _convolution(64, 64), nn.Conv2d(64, network_outputs.TURNS.stop, 1)
        )

    def forward(self, ink: Tensor) -> Tensor:
        """The 30 output channels for each square of 4 by 4 pixels in a batch of pictures."""
        near = self.near(ink)
        near = near + self.closer(near)
        return self.answer(near + self.far(near))


def _losses(predicted: Tensor, targets: Tensor) -> Iterator[Tensor]:
    """The five terms of the loss: presence, sign, start of a word, geometry and rotation.

    Each is summed over the batch, and divided by the number of squares that hold a glyph.
    """
    known, predicted = targets != IGNORED, predicted.float()
    glyphs = (targets[:, 0] == 1).sum() + 1

    def binary_loss(channel: int) -> Tensor:
        logits = predicted[:, channel][known[:, channel]]
        answers = targets[:, channel][known[:, channel]]
        return functional.binary_cross_entropy_with_logits(logits, answers, reduction="sum")

    def class_loss(channels: slice, answers: Tensor) -> Tensor:
        logits = predicted[:, channels].permute(0, 2, 3, 1)[answers != IGNORED]
        return functional.cross_entropy(logits, answers[answers != IGNORED].long(), reduction="sum")

    lengths = predicted[:, 1:5][known[:, 1:5]], targets[:, 1:5][known[:, 1:5]]
    yield binary_loss(network_outputs.PRESENT) / glyphs
    yield class_loss(network_outputs.SIGN, targets[:, 6]) / glyphs
    yield 0.25 * binary_loss(network_outputs.OPENS) / glyphs
    yield 0.15 * functional.smooth_l1_loss(*lengths, reduction="sum", beta=0.1) / glyphs
    yield 0.15 * class_loss(network_outputs.TURNS, targets[:, 7]) / glyphs


def main(steps: int, folders: Sequence[Path], out: Path) -> None:
    """Train the network for some steps, continuing from any checkpoint, and write it to `out`."""
    torch.manual_seed(1896)
    network, steps_done = Network().to(memory_format=torch.channels_last), 0
    if _CHECKPOINT.exists():
        state, steps_done = torch.load(_CHECKPOINT)
        network.load_state_dict(state)
    fonts = list(find_typefaces(folders))
    families = {font.family for font in fonts}
    print(f"{len(families)} families in {len(fonts)} files, seed {steps_done}", flush=True)
    examples = training_examples(fonts, steps_done)
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.03, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, _LEARNING_RATE / (3 if steps_done else 1), steps, pct_start=0.05
    )
    totals = np.zeros(5)
    for step in range(1, steps + 1):
        batch = zip(*islice(examples, _BATCH_SIZE), strict=True)
        ink, targets = (torch.from_numpy(np.stack(part)) for part in batch)
        with torch.autocast("cpu", torch.bfloat16):
            predicted = network(ink.contiguous(memory_format=torch.channels_last))
        parts = torch.stack(list(_losses(predicted, targets)))
        optimiser.zero_grad()
        parts.sum().backward()
        nn.utils.clip_grad_norm_(network.parameters(), 3.0)
        optimiser.step()
        schedule.step()
        totals += parts.detach().numpy()
        if step % 250 == 0 or step == steps:
            print(step, (totals / 250).round(4), flush=True)
            totals[:] = 0
            torch.save((network.state_dict(), steps_done + step), _CHECKPOINT)
    _export(network, out)


def _export(network: Network, out: Path) -> None:
    """Write the network as an ONNX file that takes pictures of any size."""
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
