"""serial: and slcan: ports, through the real serial library. A pseudo-terminal stands in for the device."""

import os
import select
import subprocess
import termios
import time
import tty

from unit import LAUNCHER, PATIENCE_S, UnitTestCase, until


class Device:
    """The far end of a cable."""

    def __init__(self, link):
        self.link = link
        self.plug_in()

    def plug_in(self):
        self.far, self.near = os.openpty()
        tty.setraw(self.near)
        self.link.symlink_to(os.ttyname(self.near))

    def unplug(self):
        self.link.unlink()
        os.close(self.far)
        os.close(self.near)

    def baud(self):
        return termios.tcgetattr(self.near)[5]

    def expect(self, wanted, after_saying=b""):
        os.write(self.far, after_saying)
        heard, deadline = b"", time.monotonic() + PATIENCE_S
        while wanted not in heard:
            assert time.monotonic() < deadline, f"{wanted} did not come, but {heard[-200:]}"
            if select.select([self.far], [], [], 0.1)[0]:
                heard += os.read(self.far, 4096)


class DeviceTest(UnitTestCase):
    def device(self, name):
        device = Device(self.folder / name)
        self.addCleanup(device.unplug)
        return device

    def test_each_protocol_is_served_at_its_baud_rate(self):
        serial, rs485, slow, adapter = map(self.device, ("serial", "rs485", "slow", "adapter"))
        unit = self.start("--serial", "serial:serial", "--rs485", "serial:rs485", "--rs485", "serial:slow@19200",
                          "--can", "slcan:adapter")
        self.assertIn("the pack is simulated", unit.banner)
        self.assertEqual([device.baud() for device in (serial, rs485, slow, adapter)],
                         [termios.B57600, termios.B9600, termios.B19200, termios.B115200])
        serial.expect(b"VR1,BMS1,00000001,", after_saying=b"VR1,?,D7\r\n")
        rs485.expect(b"~200046000000FDB4\r", after_saying=b"~2000464F0000FD9A\r")
        adapter.expect(b"C\rS6\rO\r")
        adapter.expect(b"T19B50710400000001\r", after_saying=b"T19B507100\r")

    def test_an_unplugged_device_is_reported_costs_nothing_and_is_opened_again(self):
        serial, adapter = self.device("serial"), self.device("adapter")
        unit = self.start("--serial", "serial:serial", "--serial", "tcp:127.0.0.1:0", "--can", "slcan:adapter")
        client = self.connect(unit.ports["serial"][1])
        until(client.is_closed, "the contactor")
        for device in (serial, adapter):
            device.unplug()
            next(line for line in unit.stdout if f"{device.link.name} is lost" in line)
        self.assertTrue(client.is_closed())
        serial.plug_in()
        adapter.plug_in()
        serial.expect(b"BV1,0010,")
        adapter.expect(b"C\rS6\rO\r")

    def test_a_device_that_takes_nothing_holds_up_neither_clients_nor_the_exit(self):
        serial = self.device("serial")
        unit = self.start("--serial", "serial:serial", "--serial", "tcp:127.0.0.1:0")
        os.write(serial.far, b"VR1,?,D7\r\n" * 6000)
        until(self.connect(unit.ports["serial"][1]).is_closed, "the contactor")
        unit.terminate()
        self.assertEqual(unit.wait(PATIENCE_S), 0)

    def test_a_device_that_cannot_be_used_is_named_with_the_cause(self):
        self.device("taken")
        self.start("--serial", "serial:taken")
        (self.folder / "file").write_text("mine")
        for name, cause in (("missing", "plugged in"), ("taken", "in use"), ("file", "no serial port")):
            run = subprocess.run([LAUNCHER, "run", "--serial", f"serial:{name}", "--duration", "1"],
                                 cwd=self.folder, capture_output=True, text=True)
            self.assertEqual((run.returncode, run.stdout), (2, ""))
            self.assertRegex(run.stderr, f"serial:{name}: .*{cause}")
        self.assertEqual((self.folder / "file").read_text(), "mine")
