"""Trains the detector or the recogniser on generated drawings and writes it to models/. See docs/lettering.md."""
import argparse
import io
import math
import random
import time
from pathlib import Path

import cv2
import numpy as np
import onnx
import torch
import torch.nn.functional as F
from onnx import numpy_helper
from torch import nn

import samples
from alphabet import ALPHABET


def layer(inputs, outputs, kernel=3, stride=1, dilation=1, padding=None):
    padding = dilation * (kernel // 2) if padding is None else padding
    return nn.Sequential(nn.Conv2d(inputs, outputs, kernel, stride, padding, dilation, bias=False), nn.BatchNorm2d(outputs), nn.ReLU(True))


class Recogniser(nn.Module):
    """For every 4 columns of a crop: scores of the blank and each character, then a score for being upside down."""

    example = (1, 1, samples.CROP_HEIGHT, 64)
    outputs = {'scores': {0: 'crops', 1: 'columns'}}

    def __init__(self):
        super().__init__()
        self.shapes = nn.Sequential(layer(1, 16, 5, 2), layer(16, 48, 3, 2), layer(48, 64), layer(64, 96, 3, (2, 1)),
                                    layer(96, 192, (5, 1), padding=0))
        self.context = nn.ModuleList(layer(192, 192, (1, 3), 1, (1, reach), (0, reach)) for reach in (1, 2, 1, 3))
        self.detail = layer(64, 64)
        self.classes = nn.Conv2d(192, len(ALPHABET) + 2, 1)

    def forward(self, ink):
        features = self.shapes[:3](ink)
        features = self.shapes[3:](features + self.detail(features))
        for step in self.context:
            features = features + step(features)
        return self.classes(features).flatten(2).transpose(1, 2)

    @staticmethod
    def batches():
        # Crops cost nearly as much to draw as to learn from, so each is used again later.
        drawn = []
        while True:
            fresh = [samples.crop() for _ in range(384 if len(drawn) > 5000 else 1024)]
            pool = sorted(fresh + random.sample(drawn, 1024 - len(fresh)), key=lambda sample: sample[0].shape[1])
            drawn = drawn[-40000:] + fresh
            for start in random.sample(range(0, 1024, 32), 32):
                pictures, texts, flipped = zip(*pool[start:start + 32])
                ink = np.zeros((32, 1, samples.CROP_HEIGHT, 16 * math.ceil(pictures[-1].shape[1] / 16)), np.float32)
                for row, picture in zip(ink, pictures):
                    row[0, :, :picture.shape[1]] = picture
                yield torch.from_numpy(ink), (texts, torch.tensor(flipped), torch.tensor([p.shape[1] // 4 for p in pictures]))

    @staticmethod
    def losses(scores, truth):
        texts, flipped, columns = truth
        labels = torch.tensor([ALPHABET.index(char) + 1 for text in texts for char in text])
        chances = scores[..., :-1].float().log_softmax(2).transpose(0, 1)
        reading = F.ctc_loss(chances, labels, columns, torch.tensor([len(text) for text in texts]), reduction='none', zero_infinity=True)
        inside = torch.arange(scores.shape[1]) < columns[:, None]
        upside_down = (scores[..., -1].float() * inside).sum(1) / columns
        return [(reading * ~flipped).mean(), 2 * F.binary_cross_entropy_with_logits(upside_down, flipped.float())]


class Detector(nn.Module):
    """Marks the cores of lines of lettering, with their direction and height."""

    example = (1, 1, 64, 64)
    outputs = {'cores': {2: 'half_height', 3: 'half_width'}, 'traits': {2: 'quarter_height', 3: 'quarter_width'}}

    def __init__(self):
        super().__init__()
        self.fine = nn.Sequential(layer(1, 16, 5, 2), layer(16, 32, 3, 2), layer(32, 32))
        self.coarse = layer(32, 64, 3, 2)
        self.context = nn.ModuleList(layer(64, 64, dilation=reach) for reach in (1, 2, 1))
        self.narrow, self.merge, self.head = layer(64, 32, 1), layer(32, 32), nn.Conv2d(32, 9, 1)

    def forward(self, ink):
        fine = self.fine(ink)
        coarse = self.coarse(fine)
        for step in self.context:
            coarse = coarse + step(coarse)
        maps = self.head(self.merge(fine + F.interpolate(self.narrow(coarse), scale_factor=2.0)))
        return F.pixel_shuffle(maps[:, :4], 2) - 3, maps[:, 4:]

    @staticmethod
    def batches():
        # Patches cost nearly as much to draw as to learn from, so each is used again later.
        pool = []
        while True:
            fresh = [samples.sheet_patch() for _ in range(4 if len(pool) < 400 else 3)]
            pool = pool[-3000:] + fresh
            ink, cores, traits = (torch.from_numpy(np.stack(part)) for part in zip(*fresh, *random.sample(pool, 8 - len(fresh))))
            yield ink[:, None].float(), (cores[:, None], traits)

    @staticmethod
    def losses(maps, truth):
        (scores, guesses), (cores, traits) = (part.float() for part in maps), truth
        chances = scores.sigmoid()
        dice = 1 - (2 * (chances * cores).sum() + 1) / (chances.square().sum() + cores.square().sum() + 1)
        weight = F.avg_pool2d(cores, 2) * traits[:, 5:]
        stress = F.interpolate(traits[:, 5:], scale_factor=2.0).clamp(min=1)
        over_text = lambda errors: (errors * weight).sum() / (weight.sum() + 1)
        return [4 * F.binary_cross_entropy_with_logits(scores, cores, stress), dice,
                0.5 * over_text(F.smooth_l1_loss(guesses[:, :2], traits[:, :2], reduction='none', beta=0.1)),
                1.5 * over_text((guesses[:, 2:3] - traits[:, 2:3]).abs()),
                1.0 * over_text(F.binary_cross_entropy_with_logits(guesses[:, 3:], traits[:, 3:5], reduction='none'))]


def train(model, seconds, deadline, peak_rate, checkpoint):
    """The learning rate follows the time spent: it rises briefly, holds, and falls to nothing."""
    optimiser = torch.optim.AdamW(model.parameters(), peak_rate, betas=(0.9, 0.98), weight_decay=0.03)
    start, began, recent = time.process_time(), time.monotonic(), []
    for step, (ink, truth) in enumerate(model.batches(), 1):
        progress = max((time.process_time() - start) / seconds, (time.monotonic() - began) / deadline)
        if progress >= 1:
            break
        optimiser.param_groups[0]['lr'] = peak_rate * min(step / 150, 1, (1 - progress) / 0.6)
        with torch.autocast('cpu'):
            output = model(ink.contiguous(memory_format=torch.channels_last))
        losses = model.losses(output, truth)
        optimiser.zero_grad(set_to_none=True)
        sum(losses).backward()
        nn.utils.clip_grad_norm_(model.parameters(), 5)
        optimiser.step()
        recent.append([loss.item() for loss in losses])
        if step % 500 == 0:
            print(f'{progress:4.0%} step {step} losses', np.mean(recent, 0).round(3), flush=True)
            recent = []
            torch.save(model.state_dict(), checkpoint)
    torch.save(model.state_dict(), checkpoint)


def export(model, file):
    """Weights are stored in 16 bits, which halves the file, and widened when the model is loaded."""
    buffer = io.BytesIO()
    torch.onnx.export(model.eval(), torch.zeros(model.example), buffer, input_names=['ink'], output_names=list(model.outputs),
                      dynamic_axes={'ink': {0: 'crops', 2: 'height', 3: 'width'}, **model.outputs}, opset_version=13)
    network = onnx.load_from_string(buffer.getvalue())
    for weights in network.graph.initializer:
        if weights.data_type == onnx.TensorProto.FLOAT:
            name = weights.name
            weights.CopyFrom(numpy_helper.from_array(numpy_helper.to_array(weights).astype(np.float16), name + '.half'))
            network.graph.node.insert(0, onnx.helper.make_node('Cast', [weights.name], [name], to=onnx.TensorProto.FLOAT))
    onnx.save(network, str(file))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('network', choices=['detector', 'recogniser'])
    parser.add_argument('checkpoint', type=Path, help='where to keep the weights; training resumes from it')
    parser.add_argument('--minutes', type=float, default=25, help='CPU time to train for; 0 only exports')
    parser.add_argument('--within', type=float, default=math.inf, help='minutes on the clock to finish in, on a busy machine')
    parser.add_argument('--rate', type=float, default=0.003, help='the highest learning rate')
    parser.add_argument('--seed', type=int, default=1)
    options = parser.parse_args()
    for seed in (random.seed, np.random.seed, torch.manual_seed):
        seed(options.seed)
    torch.set_num_threads(1)
    cv2.setNumThreads(0)
    model = {'detector': Detector, 'recogniser': Recogniser}[options.network]().to(memory_format=torch.channels_last)
    if options.checkpoint.exists():
        model.load_state_dict(torch.load(options.checkpoint))
    if options.minutes:
        train(model, 60 * options.minutes, 60 * options.within, options.rate, options.checkpoint)
    export(model, Path(__file__).parents[2] / 'models' / f'{options.network}.onnx')


if __name__ == '__main__':
    main()
