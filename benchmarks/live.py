"""A live sensor at 1,000 samples a second: the window against itself with none, and the filter against `track`."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import numpy as np

PORT, RATE, STEPS, ROUNDS = 45871, 1000, 60, 9
MEASURED = (
    "import sys; from gimbalviz.cli.main import main; main(sys.argv[1:]); print(open('/proc/self/status').read())"
)


def line_for(count: int) -> str:
    """The yaw tells when it was sent: a degree for each 10 ms of the system's clock."""
    return f"t_ms={count} yaw_deg={time.monotonic() * 100 % 360:.3f} pitch_deg=20.000 roll_deg=10.000\n"


def send(count: int) -> None:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        began = time.monotonic()
        for n in range(count):
            time.sleep(max(began + n / RATE - time.monotonic(), 0))
            sender.sendto(line_for(n).encode(), ("127.0.0.1", PORT))


def resident_mb() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def in_the_window(folder: Path) -> None:
    import gimbalviz
    from gimbalviz.formats.live.address import Address
    from gimbalviz.model.scene.scene import Overlay
    from gimbalviz.model.scene.source import ReadOptions
    from gimbalviz.ui.widgets.waiting import handle_events_for

    window = gimbalviz.show((30, 20, 10), degrees=True, block=False)
    store, sensor = window.store, window.context.sensor
    frames: list[tuple[float, float]] = []  # when each was on the screen, and the yaw in it
    drawn, picture = [0.0], window.stage.picture
    window.stage.picture = lambda: (drawn.__setitem__(0, store.scene.angles[0]), picture())[1]
    window.stage.frameSwapped.connect(lambda: frames.append((time.monotonic(), drawn[0])))

    def response(act: Callable[[int], object]) -> float:
        """From the moment that an input is due to the first frame that shows it."""
        times = []
        for step in range(STEPS):
            due = time.monotonic() + 0.007
            handle_events_for(7)
            act(step)
            frames.clear()
            while not frames:
                handle_events_for(1)
            times.append(frames[0][0] - due)
        return 1e3 * median(times)

    def orbit(_: int) -> None:
        store.aim(store.scene.camera.orbited(1, 0))

    def slide(step: int) -> None:
        window.angles.controls[0].slider.setValue(step - 100)

    store.change(overlays=store.scene.overlays | {Overlay.STRIP_CHART})  # as a sensor has it
    handle_events_for(1000)
    response(slide)  # which fills it
    address, rounds = Address.parse(f"udp:{PORT}"), []
    with subprocess.Popen([sys.executable, __file__, "--send", "1000000"]) as sender:  # It takes a share of the cores.
        for _ in range(ROUNDS):  # By turns, since the machine's speed drifts.
            sensor.disconnect_it()
            handle_events_for(700)
            alone = response(orbit), response(slide)
            sensor.connect_to(address, ReadOptions())
            handle_events_for(700)
            rounds.append([alone, (response(orbit), response(slide))])
        sender.terminate()
    for name, (without, with_it) in zip(("an orbit", "a slider"), np.transpose(rounds), strict=True):
        ratio = np.median(with_it / without)
        print(f"{name}: {median(with_it):.0f} ms with the sensor, {median(without):.0f} ms without ({ratio:.2f}x)")

    sensor.connect_to(address, ReadOptions())
    handle_events_for(3000)  # It says that nothing is coming, which moves the stage once.
    frames.clear()
    handle_events_for(1000)
    print(f"frames in a silent second: {len(frames)}")

    count = 30 * RATE
    with subprocess.Popen([sys.executable, __file__, "--send", str(count)]) as sender:
        sensor.start_recording(folder / "take.csv")
        handle_events_for(2000)
        frames.clear()
        handle_events_for(4000)
        times, yaws = np.array(frames).T
        age, frame = 10 * np.median((times * 100 - yaws) % 360), 1e3 * np.median(np.diff(times))
        print(f"a sample is shown {age:.0f} ms after it was sent: {age / frame:.1f} frames of {frame:.0f} ms")
        while sender.poll() is None:
            handle_events_for(100)
    handle_events_for(300)
    print(f"recorded {sensor.recorder.count:,} of {count:,}")
    window.abandon()


def soak_the_window(folder: Path) -> None:
    import gimbalviz
    from gimbalviz.formats.live.address import Address
    from gimbalviz.model.scene.source import ReadOptions
    from gimbalviz.ui.widgets.waiting import handle_events_for

    window = gimbalviz.show(block=False)
    sensor, resident = window.context.sensor, []
    sensor.connect_to(Address.parse("-"), ReadOptions())
    sensor.start_recording(folder / "soak.csv")
    recorder = sensor.recorder
    while len(resident) < 5:
        handle_events_for(50)
        if recorder.count >= 200_000 * (len(resident) + 1):
            resident.append(round(resident_mb(), 1))
    print("the window's resident MB after each 200,000 samples:", *resident)
    window.abandon()


def as_a_filter(log: Path, samples: int) -> None:
    for words in (["live", "-"], ["track", str(log)]):
        began = time.perf_counter()
        with log.open("rb") as lines:
            command = [sys.executable, "-c", MEASURED, *words, "-o", str(log.with_suffix(".csv"))]
            status = subprocess.run(command, stdin=lines, capture_output=True, text=True, check=True).stdout
        peak = int(status.split("VmHWM:")[1].split()[0]) / 1e3
        print(f"{words[0]} on {samples:,} lines: {time.perf_counter() - began:.1f} s, peak {peak:.0f} MB")


def main() -> None:
    from gimbalviz.desktop.xvfb import virtual_display

    with virtual_display() as display, tempfile.TemporaryDirectory() as folder:
        environment, log = {**os.environ, **display, "XDG_CONFIG_HOME": folder}, Path(folder, "log.txt")
        subprocess.run([sys.executable, __file__, "--window", folder], env=environment, check=True)
        for samples in (100_000, 1_000_000):
            log.write_text("".join(map(line_for, range(samples))))
            as_a_filter(log, samples)
        with log.open("rb") as lines:
            subprocess.run([sys.executable, __file__, "--soak", folder], stdin=lines, env=environment, check=True)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["--send", count]:
            send(int(count))
        case ["--window", folder]:
            in_the_window(Path(folder))
        case ["--soak", folder]:
            soak_the_window(Path(folder))
        case _:
            main()
