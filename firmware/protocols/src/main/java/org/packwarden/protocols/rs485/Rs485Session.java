package org.packwarden.protocols.rs485;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.packwarden.control.Status;
import org.packwarden.control.measure.CellValues;
import org.packwarden.control.measure.Current;
import org.packwarden.control.parameter.CurrentChannel;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.control.parameter.Settings;
import org.packwarden.protocols.Identity;
import org.packwarden.protocols.Operator;
import org.packwarden.protocols.Outcome;
import org.packwarden.protocols.Request;
import org.packwarden.protocols.Wire;
import org.packwarden.protocols.link.Conversation;
import org.packwarden.protocols.link.LineServer;
import org.packwarden.protocols.link.Reply;

/** One master on the RS485 ASCII protocol. It has no login, so the link stays at the level that needs no password. */
public final class Rs485Session implements Conversation<String> {
    public static final int MAX_CELLS = 16;
    public static final LineServer.Framing FRAMING = new LineServer.Framing(512, 32 * 1024, "\r");

    private static final int EVERYONE = 0xFF;
    private static final int ON = 0x10;
    private static final int GAIN_TOLERANCE_MILLIAMPS = 3000;
    private static final int ZERO_TOLERANCE_MILLIAMPS = 1000;
    private static final int LEVEL_CELLS_MILLIVOLTS = 20;

    private final Operator operator;
    private final Identity identity;
    private final History history;
    private long nextRecord;
    private String lastReply = "";

    public Rs485Session(Operator operator, Identity identity, History history) {
        this.operator = operator;
        this.identity = identity;
        this.history = history;
    }

    @Override
    public Optional<Reply<String>> understand(String line) {
        // Some adapters hear what they send. Answering that would never end.
        boolean echo = line.equals(lastReply);
        lastReply = "";
        if (echo) {
            return Optional.of(Reply.now(List.of()));
        }
        return AsciiFrame.in(line).map(frame -> {
            if (frame.address() != address() && frame.address() != EVERYONE) {
                return Reply.now(List.of());
            }
            try {
                return frame.fault() == AsciiFrame.OK ? obey(frame) : refuse(frame.fault());
            } catch (ParameterException invalid) {
                return refuse(AsciiFrame.BAD_VALUE);
            }
        });
    }

    private Reply<String> obey(AsciiFrame frame) throws ParameterException {
        Status status = operator.status();
        ByteBuffer info = frame.info();
        int neededBytes = switch (frame.command()) {
            case 0x4B -> 2;
            case 0x45, 0xA0 -> 3;
            case 0x49 -> 4;
            case 0x4E -> 7;
            case 0xA1 -> ParameterBlock.BYTES;
            default -> 0;
        };
        if (info.remaining() < neededBytes) {
            return refuse(AsciiFrame.BAD_FORMAT);
        }
        return switch (frame.command()) {
            // Zeros would pass for measurements.
            case 0x42 ->
                status.cellDataReady ? answer(Telemetry.of(status, address())) : refuse(AsciiFrame.DEVICE_FAULT);
            case 0x44 -> answer(Alarms.of(status, address()));
            case 0x45 -> control(info.get(1), info.get(2) == ON, frame.address() == EVERYONE);
            case 0x47 -> answer(ParameterBlock.read(status, address()));
            case 0x49 -> setCharge(info.get(1), 10L * (info.getShort(2) & 0xFFFF), status);
            case 0x4B -> record(info.get(1) == 1);
            case 0x4D -> answer(new Info().date(status.timestamp).bytes());
            case 0x4E ->
                Wire.timestamp(info.getShort(0), info.get(2), info.get(3), info.get(4), info.get(5), info.get(6))
                        .map(time -> after(new Request.SetClock(time)))
                        .orElseGet(() -> refuse(AsciiFrame.BAD_VALUE));
            case 0x4F -> answer(new byte[0]);
            // Clients choose their layout by this version, so it is that of the firmware whose replies these are.
            case 0x51 ->
                answer(new Info()
                        .text(ParameterBlock.DEVICE_NAME, 10)
                        .oneByte(16, 4)
                        .text("Packwarden " + identity.programVersion(), 20)
                        .bytes());
            case 0xA0 -> calibrate(info.get(0), info.getShort(1), status);
            case 0xA1 ->
                ParameterBlock.hasRightCounts(info)
                        ? after(new Request.WriteParameters(ParameterBlock.changes(info, status)))
                        : refuse(AsciiFrame.UNKNOWN);
            case 0xA2 ->
                answer(new Info()
                        .text(String.valueOf(identity.serialNumber()), 30)
                        .bytes());
            default -> refuse(AsciiFrame.UNKNOWN);
        };
    }

    private Reply<String> control(int item, boolean on, boolean toEveryone) {
        return switch (item) {
            case 3 -> after(new Request.ForceHeater(on));
            case 4 ->
                after(new Request.WriteParameters(Map.of(Settings.SWITCHED_ON, on ? 1 : 0)), !toEveryone, () -> {});
            case 5 -> after(new Request.ClearEvents(), true, history::clear);
            case 6 -> after(new Request.Restart(), false, () -> {});
            default -> refuse(AsciiFrame.UNKNOWN);
        };
    }

    private Reply<String> setCharge(int index, long milliampHours, Status status) throws ParameterException {
        if (index == 0x3A) {
            return milliampHours < Wire.remainingCharge(status, 1)
                    ? refuse(AsciiFrame.BAD_VALUE)
                    : write(Settings.CAPACITY, milliampHours, status);
        }
        int capacity = status.ledger.charge.capacityMilliampHours();
        if (index == 0x3B) {
            return milliampHours > capacity
                    ? refuse(AsciiFrame.BAD_VALUE)
                    : after(new Request.SetSoc((int) Wire.rounded(milliampHours * 10_000, capacity)));
        }
        return refuse(AsciiFrame.UNKNOWN);
    }

    private Reply<String> record(boolean advance) {
        nextRecord = advance ? Math.max(nextRecord, history.first()) : history.first();
        Optional<byte[]> record = history.record(nextRecord);
        nextRecord += record.isPresent() ? 1 : 0;
        return record.map(this::answer).orElseGet(() -> refuse(advance ? AsciiFrame.NO_DATA : AsciiFrame.OK));
    }

    private Reply<String> calibrate(int what, int reference, Status status) throws ParameterException {
        Current current = status.current(CurrentChannel.MAIN);
        long milliamps = current.microamps() / 1000;
        CellValues cells = status.cellMillivolts;
        if (what == 0) {
            return Math.abs(milliamps) < ZERO_TOLERANCE_MILLIAMPS
                    ? after(new Request.ZeroCurrent())
                    : refuse(AsciiFrame.BAD_VALUE);
        }
        if (what == 1) {
            // Near zero, the tolerance would allow any gain at all.
            if (Math.abs(milliamps - 10L * reference) > GAIN_TOLERANCE_MILLIAMPS
                    || Math.abs(milliamps) < 2 * GAIN_TOLERANCE_MILLIAMPS) {
                return refuse(AsciiFrame.BAD_VALUE);
            }
            Parameter gain = current.raw().beyondLowRange ? CurrentChannel.MAIN.highGain : CurrentChannel.MAIN.lowGain;
            return write(gain, Math.round(status.parameters.get(gain) * 10.0 * reference / milliamps), status);
        }
        if (what == 2) {
            return cells.isValid() && cells.max() - cells.min() < LEVEL_CELLS_MILLIVOLTS
                    ? write(
                            Settings.CELL_OFFSET,
                            (long) status.parameters.get(Settings.CELL_OFFSET) + reference - cells.average(),
                            status)
                    : refuse(AsciiFrame.BAD_VALUE);
        }
        return refuse(AsciiFrame.UNKNOWN);
    }

    private Reply<String> write(Parameter parameter, long value, Status status) throws ParameterException {
        return after(new Request.WriteParameters(
                Map.of(parameter, ParameterText.check(parameter, status.parameters.profile(), value))));
    }

    private Reply<String> after(Request request) {
        return after(request, true, () -> {});
    }

    private Reply<String> after(Request request, boolean confirms, Runnable whenDone) {
        return new Reply<>(operator.submit(request), outcome -> {
            if (outcome == Outcome.DONE) {
                whenDone.run();
            }
            int code = switch (outcome) {
                case DONE -> AsciiFrame.OK;
                case DENIED -> AsciiFrame.NO_PERMISSION;
                case REFUSED -> AsciiFrame.BAD_VALUE;
                case NOT_STORED -> AsciiFrame.STORAGE_FAILED;
            };
            return confirms || outcome != Outcome.DONE ? refuse(code).answer() : List.of();
        });
    }

    private Reply<String> answer(byte[] info) {
        return reply(AsciiFrame.OK, info);
    }

    /** A reply that is only a return code. */
    private Reply<String> refuse(int code) {
        return reply(code, new byte[0]);
    }

    private Reply<String> reply(int code, byte[] info) {
        lastReply = AsciiFrame.reply(address(), code, info);
        return Reply.now(List.of(lastReply));
    }

    private int address() {
        return operator.status().parameters.get(Settings.RS485_ADDRESS);
    }
}
