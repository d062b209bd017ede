#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Runs clang-tidy on C files, with the options that a build has for them.

clang-tidy walks all of GLib's and GTK's headers for each file, which takes
far longer than the file itself. So files are joined into batches that share
one walk. A batch with a finding is halved until single files remain, and only
their findings count: a clash between two files costs time, but is no fault.
"""

import argparse
import concurrent.futures
import dataclasses
import json
import os
import pathlib
import re
import shlex
import subprocess
import sys
import tempfile

BATCH_SIZE = 40
SETTINGS = pathlib.Path(__file__).resolve().parents[2] / '.clang-tidy'
NO_ANALYZER = '--checks=-clang-analyzer-*'
# With -Werror, .clang-tidy could not leave out a warning. Each target has a
# folder NAME.p of its own, which would keep its files from any other batch.
NOT_FOR_TIDY = re.compile(r'-MD|-fpch-preprocess|-fPIC|-Werror|-I.*\.p')

MAIN = re.compile(r'^main \(.*\)', re.M)
MACRO = re.compile(r'^#define (\w+)', re.M)
# What a file declares at its top level, as clang-format lays it out.
DECLARATIONS = [re.compile(pattern, re.M) for pattern in [
    r'^(?!main |G_)(\w+) \(',                   # a function
    r'^static [^=(;\n]*?(\w+)(?:\[| =|;| \()',  # a variable or a prototype
    r'^(?:}|typedef [^(\n]*) \**(\w+)[;[ ]',    # a type or a table
    r'^typedef [^(\n]*\(\*(\w+)\)',             # a pointer to a function
    r'^(?:struct|enum|union) (\w+)$',           # a tag
    r'^  ([A-Z][A-Z0-9_]+)(?:,| =|$| /\*)',     # a member of an enum
]]


def read_options(build):
    """Maps each source to its options, less its output and its PCH."""
    options = {}
    for entry in json.loads((build / 'compile_commands.json').read_text()):
        words = iter(shlex.split(entry['command']))
        kept = []
        for word in words:
            if word in ('-c', '-o', '-MF', '-MQ', '-include', '-include-pch'):
                next(words)
            elif word.startswith('-') and not NOT_FOR_TIDY.fullmatch(word):
                kept.append(word)
        options[(build / entry['file']).resolve()] = tuple(kept)
    return options


@dataclasses.dataclass
class Batch:
    """Files that have the same options, and no name in common."""

    options: tuple
    names: set = dataclasses.field(default_factory=set)
    sources: list = dataclasses.field(default_factory=list)


def make_batches(sources, options):
    batches = []
    for source in sources:
        text = source.read_text(encoding='utf-8')
        names = {name for pattern in DECLARATIONS
                 for name in pattern.findall(text)}
        batch = next((batch for batch in batches
                      if batch.options == options[source]
                      and len(batch.sources) < BATCH_SIZE
                      and batch.names.isdisjoint(names)), None)
        if batch is None:
            batch = Batch(options[source])
            batches.append(batch)
        batch.names |= names
        batch.sources.append(source)
    return batches


def join(sources):
    """Pastes the files together: some checks skip what is only included."""
    parts = []
    for number, source in enumerate(sources):
        text = source.read_text(encoding='utf-8')
        parts.append(f'#define main main_{number}')
        parts += [f'int {head};' for head in MAIN.findall(text)]
        parts.append(text)
        # An #undef also makes readability-duplicate-include start anew.
        parts += [f'#undef {name}' for name in ['main', *MACRO.findall(text)]]
    return '\n'.join(parts) + '\n'


def tidy(build, source, options, *arguments):
    """Returns the findings, or an empty string."""
    done = subprocess.run(
        ['clang-tidy', '--quiet', f'--config-file={SETTINGS}', *arguments,
         source, '--', *options, '-fno-caret-diagnostics'],
        cwd=build, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode == 0:
        return ''
    return done.stdout or f'{source}: exit status {done.returncode}\n'


def tidy_together(build, sources, options):
    if len(sources) == 1:
        return tidy(build, sources[0], options, NO_ANALYZER)

    with tempfile.NamedTemporaryFile(suffix='.c') as joined:
        joined.write(join(sources).encode())
        joined.flush()
        # One file may shadow another's names. The compiler checks each alone.
        if not tidy(build, joined.name, [*options, '-Wno-shadow'],
                    NO_ANALYZER):
            return ''

    middle = len(sources) // 2
    return (tidy_together(build, sources[:middle], options)
            + tidy_together(build, sources[middle:], options))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--analyze', action='store_true',
                        help='check each file alone, with the path analyzer')
    parser.add_argument('build', type=pathlib.Path)
    parser.add_argument('sources', type=pathlib.Path, nargs='+')
    arguments = parser.parse_args()

    build = arguments.build
    options = read_options(build)
    sources = sorted(source.resolve() for source in arguments.sources)
    for source in sources:
        if source not in options:
            sys.exit(f'{source} is not part of the build.')

    has_findings = False
    n_cores = len(os.sched_getaffinity(0))
    with concurrent.futures.ThreadPoolExecutor(n_cores) as pool:
        if arguments.analyze:
            jobs = [pool.submit(tidy, build, source, options[source])
                    for source in sources]
        else:
            jobs = [pool.submit(tidy_together, build, one.sources,
                                one.options)
                    for one in make_batches(sources, options)]
        for job in jobs:
            print(job.result(), end='', flush=True)
            has_findings |= bool(job.result())
    sys.exit(has_findings)


if __name__ == '__main__':
    main()
