"""Runs a ROM image on py65 with py65mon's console. The keys come from standard input."""

import sys

from py65.devices.mpu65c02 import MPU
from py65.memory import ObservableMemory

PUTC, GETC, BRK = 0xF001, 0xF004, 0x00
CYCLE_LIMIT = 20_000_000

keys = list(sys.stdin.buffer.read())
memory = ObservableMemory()
with open(sys.argv[1], "rb") as image:
    memory.write(0x8000, list(image.read()))
memory.subscribe_to_write([PUTC], lambda _, byte: print(chr(byte), end=""))
memory.subscribe_to_read([GETC], lambda _: keys.pop(0) if keys else sys.exit())

cpu = MPU(memory=memory, pc=None)
while memory[cpu.pc] != BRK:
    cpu.step()
    if cpu.processorCycles > CYCLE_LIMIT:
        sys.exit("Forth never asked for its next key")
