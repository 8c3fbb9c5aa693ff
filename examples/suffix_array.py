"""Checks a suffix array. Put your library in the two lines marked below.

    lce verify -- python3 suffix_array.py

If it also has an LCP array, add lcpArray to the greeting, and answer that request in the same way.
"""

import sys


def by_doubling(text):
    order, rank, step = list(range(len(text))), list(text), 1
    while True:
        keys = list(zip(rank, rank[step:] + [-1] * step))
        order.sort(key=keys.__getitem__)
        for row, start in enumerate(order):
            rank[start] = rank[order[row - 1]] if row and keys[start] == keys[order[row - 1]] else row
        if len(set(rank)) == len(text):
            return order
        step *= 2


# Yours: `from my_library import suffix_array`. It gets bytes, and returns the starts in order.
suffix_array = by_doubling
# Yours: the limits that it has by design, such as min-length=1 or min-symbol=1.
limits = "max-length=20000"

for line in sys.stdin:
    request, *numbers = line.split()
    reply = []
    if request == "hello":
        reply = ["name=suffix_array.py text suffixArray", limits]
    elif request == "text":
        text = bytes(map(int, numbers[1:]))
    elif request == "suffixArray":
        starts = suffix_array(text)
        reply = [len(starts), *starts]
    print("ok", " ".join(map(str, reply)), flush=True)
