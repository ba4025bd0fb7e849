package org.packwarden.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.packwarden.app.board.BoardSpec;
import org.packwarden.app.board.PortSpec;
import org.packwarden.app.input.InputException;
import org.packwarden.sim.port.PtySerialPort;
import picocli.CommandLine.Option;

/** The options that choose ports. If any is given, the ports that are not named are off. */
final class PortOptions {
    @Option(
            names = "--serial",
            paramLabel = "PORT",
            description = "A serial port: tcp:HOST:PORT, pty:PATH or off. It may be repeated.")
    List<String> serial = new ArrayList<>();

    @Option(names = "--can", paramLabel = "off", description = "This release has no CAN port.")
    @Nullable
    String can;

    @Option(names = "--rs485", paramLabel = "off", description = "This release has no RS485 port.")
    @Nullable
    String rs485;

    @Option(names = "--panel", paramLabel = "off", description = "This release has no panel.")
    @Nullable
    String panel;

    List<PortSpec> serialPorts(BoardSpec board) throws InputException {
        requireOff("--can", can);
        requireOff("--rs485", rs485);
        requireOff("--panel", panel);
        if (serial.isEmpty() && can == null && rs485 == null && panel == null) {
            // A board's pty must not keep it from running on a laptop that has none.
            return board.serialPorts().stream()
                    .filter(port -> !port.isPty() || PtySerialPort.isSupported())
                    .toList();
        }
        List<PortSpec> ports = new ArrayList<>();
        for (String text : serial) {
            PortSpec.parse(text, "--serial").ifPresent(ports::add);
        }
        return ports;
    }

    private static void requireOff(String option, @Nullable String value) throws InputException {
        if (value != null && !value.equals("off")) {
            throw new InputException(option, "this release has only serial ports, so it can only be off");
        }
    }
}
