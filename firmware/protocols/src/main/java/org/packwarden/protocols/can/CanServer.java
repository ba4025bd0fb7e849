package org.packwarden.protocols.can;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.packwarden.control.ParameterTable;
import org.packwarden.control.Status;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.InverterType;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Profile;
import org.packwarden.control.parameter.Settings;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.Identity;
import org.packwarden.protocols.Operator;
import org.packwarden.protocols.Wire;
import org.packwarden.protocols.device.ChargerProtocol;
import org.packwarden.protocols.link.LinkHealth;
import org.packwarden.protocols.link.Metronome;
import org.packwarden.protocols.link.Reply;
import org.packwarden.protocols.serial.CanCopies;

/** Speaks the EMUS CAN protocol on one bus, which is one link with one login. Its owner gives it turns. */
public final class CanServer {
    private static final int FRAMES_PER_TURN = 256;
    private static final int MAX_WAITING_REQUESTS = 256;
    private static final long WISH_MICROS = 5_000_000;

    private final CanBus bus;
    private final Operator operator;
    private final Identity identity;
    private final CanCopies copies;
    private final LinkHealth health;
    private final CanCommands commands;
    private final Transmitter transmitter;
    private final Deque<CanFrame> requests = new ArrayDeque<>();

    /** Sets of details that wait for cell data, and until when. */
    private final Map<CellDetails.Wish, Long> wishes = new LinkedHashMap<>();

    private Metronome broadcasts = Metronome.dueAtOnce();
    private @Nullable Reply<CanFrame> awaited;
    private int starts;
    private int detailsTurn;

    public CanServer(
            CanBus bus,
            Operator operator,
            ParameterTable table,
            Identity identity,
            CanCopies copies,
            LinkHealth health) {
        this.bus = bus;
        this.operator = operator;
        this.identity = identity;
        this.copies = copies;
        this.health = health;
        commands = new CanCommands(operator, table);
        transmitter = new Transmitter(health);
        starts = operator.status().starts;
        copies.connect(frame -> transmitter.answer(List.of(frame)));
    }

    /** Takes one turn, and says whether a request is under way. */
    public boolean service() {
        receive();
        while (awaited == null ? !requests.isEmpty() : awaited.isReady()) {
            if (awaited == null) {
                awaited = understand(requests.remove());
            } else {
                transmitter.answer(awaited.answer());
                awaited = null;
            }
        }
        Status status = operator.status();
        fulfilWishes(status);
        boolean restarted = status.starts != starts;
        starts = status.starts;
        if (restarted) {
            broadcasts = Metronome.dueAtOnce();
        }
        // A Sunny Island tolerates no other IDs on its bus.
        if (status.parameters.isOn(CanSettings.ENABLED) && InverterType.of(status.parameters) != InverterType.SMA) {
            broadcast(status, restarted);
        }
        Status latest = operator.status();
        transmitter.send(latest, frame -> {
            bus.send(frame);
            copy(frame, true, latest.parameters);
        });
        return awaited != null;
    }

    private void receive() {
        ParameterValues parameters = operator.status().parameters;
        ChargerType type = ChargerType.of(parameters);
        CanFrame frame = new CanFrame();
        for (int count = 0; count < FRAMES_PER_TURN && bus.receive(frame); count++) {
            if (!parameters.isOn(CanSettings.ENABLED)) {
                continue;
            }
            if (isOurs(frame, parameters)) {
                copy(frame, false, parameters);
                if (requests.size() < MAX_WAITING_REQUESTS) {
                    requests.add(frame);
                    frame = new CanFrame();
                } else {
                    health.droppedAnswers.incrementAndGet();
                }
            } else if (type.usesCan() && parameters.isOn(CanSettings.COPY_TO_SERIAL)) {
                ChargerProtocol charger = ChargerProtocol.of(parameters);
                if (charger.commandIds().contains(frame) || charger.reportIds().contains(frame)) {
                    copies.copy(frame, charger.commandIds().contains(frame));
                }
            }
        }
    }

    private static boolean isOurs(CanFrame frame, ParameterValues parameters) {
        int offset = frame.id - CanMessages.OVERALL.id(parameters);
        return frame.extended == parameters.isOn(CanSettings.EXTENDED_IDS)
                && offset >= 0
                && offset <= (frame.extended ? 0xFFFF : 0x11F);
    }

    /** Passwords are not copied: any serial client could read them. */
    private void copy(CanFrame frame, boolean sent, ParameterValues parameters) {
        boolean secret = !sent
                && (CanMessages.LOGIN.addresses(frame, parameters)
                        || CanMessages.PASSWORD.addresses(frame, parameters));
        if (parameters.isOn(CanSettings.COPY_TO_SERIAL) && !secret) {
            copies.copy(frame, sent);
        }
    }

    private @Nullable Reply<CanFrame> understand(CanFrame frame) {
        Status status = operator.status();
        ParameterValues parameters = status.parameters;
        if (frame.remote || frame.length == 0) {
            Optional<CanFrame> report = report(frame, status);
            if (report.isPresent()) {
                return Reply.now(List.of(report.get()));
            }
        }
        Optional<CellDetails.Wish> wish = CellDetails.wishIn(frame, parameters);
        if (wish.isPresent()) {
            register(wish.get(), status);
            return null;
        }
        Optional<Reply<CanFrame>> reply = commands.interpret(frame);
        health.rejected.addAndGet(reply.isEmpty() && !CanMessages.STATION.addresses(frame, parameters) ? 1 : 0);
        return reply.orElse(null);
    }

    private Optional<CanFrame> report(CanFrame request, Status status) {
        ParameterValues parameters = status.parameters;
        if (CanMessages.FIRMWARE.addresses(request, parameters)) {
            return Optional.of(CanMessages.FIRMWARE.pack(
                    parameters,
                    Identity.EMUS_FIRMWARE.stream().mapToLong(part -> part).toArray()));
        }
        if (CanMessages.SERIAL_NUMBER.addresses(request, parameters)) {
            return Optional.of(CanMessages.SERIAL_NUMBER.pack(parameters, identity.serialNumber()));
        }
        return CanMessages.reports(parameters).stream()
                .filter(message -> message.addresses(request, parameters))
                .findFirst()
                .map(message -> message.report(status));
    }

    private void register(CellDetails.Wish wish, Status status) {
        List<CanFrame> frames = new ArrayList<>();
        if (!wish.exists(status.parameters)) {
            frames.add(wish.nothing(status.parameters));
        } else {
            frames.add(wish.confirmation(status.parameters));
            if (wish.details().quantity.isValid(status)) {
                frames.addAll(wish.frames(status));
            } else if (wishes.size() < MAX_WAITING_REQUESTS) {
                wishes.putIfAbsent(wish, status.nowMicros + WISH_MICROS);
            }
        }
        transmitter.answer(frames);
    }

    private void fulfilWishes(Status status) {
        wishes.entrySet().removeIf(waiting -> {
            CellDetails.Wish wish = waiting.getKey();
            boolean possible = wish.details().quantity.isValid(status) && wish.exists(status.parameters);
            if (possible || status.nowMicros >= waiting.getValue()) {
                transmitter.answer(possible ? wish.frames(status) : List.of(wish.nothing(status.parameters)));
                return true;
            }
            return false;
        });
    }

    private void broadcast(Status status, boolean restarted) {
        ParameterValues parameters = status.parameters;
        long periodMicros = parameters.profile() == Profile.MINI3
                ? parameters.micros(CanSettings.BROADCAST_PERIOD)
                : Wire.broadcastPeriodMicros(status);
        if (!broadcasts.isDue(periodMicros, status.nowMicros)) {
            return;
        }
        List<CanMessage> messages = new ArrayList<>();
        if (parameters.isOn(CanSettings.BROADCAST)) {
            messages.addAll(CanMessages.summaries(parameters));
            messages.removeIf(
                    message -> message.equals(CanMessages.CELL_TEMPERATURES) && !status.cellMillicelsius.isValid());
        }
        if (parameters.isOn(CanSettings.BROADCAST_NEURO)) {
            messages.addAll(CanMessages.NEURO);
        }
        transmitter.broadcast(
                messages.stream().map(message -> message.report(status)).toList());
        if (parameters.isOn(CanSettings.BROADCAST_CELLS) && !transmitter.hasAnswersWaiting()) {
            int quantities = CellDetails.values().length;
            detailsTurn %= quantities * parameters.get(Settings.STRINGS);
            CellDetails details = CellDetails.values()[detailsTurn % quantities];
            if (details.quantity.isValid(status)) {
                register(new CellDetails.Wish(details, true, detailsTurn / quantities, 0), status);
            }
            detailsTurn++;
        }
        if (restarted && parameters.isOn(CanSettings.BROADCAST)) {
            transmitter.answer(commands.level());
        }
    }
}
