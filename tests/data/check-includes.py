#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Includes point down the layers and make no circle, and only ui has GTK."""

import graphlib
import pathlib
import re
import sys

LAYERS = ['base', 'protocol', 'link', 'site', 'import', 'control',
          'addressing', 'color', 'presets', 'wall', 'snapshot', 'health',
          'report', 'workspace', 'simulator', 'ui']
RANKS = {name: rank for rank, name in enumerate(LAYERS)}
RANKS['cli'] = RANKS['ui']
# Two files that share the private part of one type.
SAME_MODULE = {'site/tw-site-private': 'site/tw-site',
               'control/tw-step-private': 'control/tw-step'}


def module_of(path):
    stem = path.rsplit('.', 1)[0]
    return SAME_MODULE.get(stem, stem)


def find_faults(graph):
    for source in sorted(pathlib.Path('src').glob('*/**/*.[ch]')):
        path = source.relative_to('src').as_posix()
        layer = path.split('/')[0]
        text = source.read_text(encoding='utf-8')

        if layer != 'ui' and re.search(r'#include <(gtk/|adwaita)', text):
            yield f'{path} uses GTK.'
        for header in re.findall(r'^#include "(\w+/.+)"', text, re.M):
            other = header.split('/')[0]
            if other != layer and RANKS[other] >= RANKS[layer]:
                yield f'{path} includes {header}, which is not below it.'
            if other != layer and header.endswith('-private.h'):
                yield f'{path} includes {header}, which is private.'
            if module_of(header) != module_of(path):
                graph.add(module_of(path), module_of(header))

    try:
        graph.prepare()
    except graphlib.CycleError as error:
        yield 'Circle: ' + ' ← '.join(error.args[1])


faults = list(find_faults(graphlib.TopologicalSorter()))
sys.exit('\n'.join(faults) if faults else 0)
