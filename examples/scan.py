"""LCE by comparing symbol after symbol: the smallest adapter that is right.

    lce verify -- python3 scan.py
"""

import sys


def lce(text, i, j):
    length, longest = 0, len(text) - max(i, j)
    while length < longest and text[i + length] == text[j + length]:
        length += 1
    return length


text = []
for line in sys.stdin:
    request, *words = line.split()
    numbers = list(map(int, words))
    if request == "hello":
        reply = ["name=scan.py text length lce extract max-symbol=4294967295"]
    elif request == "text":
        text, reply = numbers[1:], []
    elif request == "length":
        reply = [len(text)]
    elif request == "lce":
        reply = [lce(text, i, j) for i, j in zip(numbers[1::2], numbers[2::2])]
    elif request == "extract":
        start, length = numbers
        reply = text[start : start + length]
    else:
        print("unsupported", flush=True)
        continue
    print("ok", " ".join(map(str, reply)), flush=True)
