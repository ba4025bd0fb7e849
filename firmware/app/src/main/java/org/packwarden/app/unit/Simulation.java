package org.packwarden.app.unit;

import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.packwarden.app.board.SimulationSpec;
import org.packwarden.control.ledger.Ledger;
import org.packwarden.control.parameter.CurrentChannel;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.control.pin.PinMap;
import org.packwarden.hal.Clock;
import org.packwarden.sim.Harness;
import org.packwarden.sim.SimBoard;
import org.packwarden.sim.device.HallSensor;
import org.packwarden.sim.plant.CellCircuit;
import org.packwarden.sim.plant.CircuitPack;
import org.packwarden.sim.plant.LoadBus;
import org.packwarden.sim.plant.Pack;
import org.packwarden.sim.plant.RecordedPack;

/** A control unit on a simulated board, wired as its setup says. */
public final class Simulation {
    /** A recording starts when the unit can see its cells, or after this long if it never does. */
    private static final long LONGEST_RUN_UP_MICROS = 2_000_000;

    private static final Map<PinFunction, Harness.Part> PARTS = Map.of(
            PinFunction.CONTACTOR, Harness.Part.CONTACTOR_COIL,
            PinFunction.PRECHARGE, Harness.Part.PRECHARGE_COIL,
            PinFunction.CHARGER_ENABLE, Harness.Part.CHARGER_COIL,
            PinFunction.CONTACTOR_FEEDBACK, Harness.Part.CONTACTOR_FEEDBACK,
            PinFunction.HEATER, Harness.Part.HEATER,
            PinFunction.FAN, Harness.Part.FAN);

    public final SimBoard board;
    public final ControlUnit unit;
    private final Setup setup;
    private final PinMap wiring;

    public Simulation(Setup setup, Clock clock, ParameterValues parameters, Ledger ledger, int resetSource) {
        this.setup = setup;
        this.wiring = new PinMap(setup.wired());
        SimulationSpec spec = setup.board().simulation();
        LoadBus bus = new LoadBus(spec.prechargeOhms(), spec.loadFarads());
        bus.loadAmps = spec.loadAmps();
        board = new SimBoard(
                clock,
                buildPack(setup),
                bus,
                setup.chain().cells(),
                setup.chain().thermistors(),
                spec.seed());
        board.surroundings.ambientCelsius = spec.ambientCelsius();
        board.heaterRatingWatts = spec.heaterWatts();
        connectSensors(spec);
        board.cellWiring.balancingOhms = spec.balancingOhms();
        connectPins();
        SimulatedDevices.connect(board, setup);
        setInput(PinFunction.IGNITION, spec.ignition());
        unit = new ControlUnit(board, setup, parameters, ledger, resetSource);
    }

    public void tick(long nowMicros) {
        board.advanceTo(nowMicros);
        unit.tick(nowMicros);
        if (board.pack instanceof RecordedPack recorded
                && (unit.status().cellDataReady
                        || nowMicros - unit.status().startedAtMicros >= LONGEST_RUN_UP_MICROS)) {
            recorded.play();
        }
    }

    /** How far the recording has played; negative before it starts, and without one. */
    public long playedMicros() {
        return board.pack instanceof RecordedPack recorded && recorded.isPlaying() ? recorded.positionMicros() : -1;
    }

    public boolean hasPlayedAll() {
        Setup.Playback playback = setup.playback();
        return playback != null && playedMicros() >= playback.spool().durationMicros();
    }

    public void plugCharger(boolean plugged) {
        board.chargers().forEach(charger -> charger.setMains(plugged));
        setInput(PinFunction.CHARGER_SENSE, plugged);
    }

    /** Works the switch that is wired to an input function. */
    public void setInput(PinFunction function, boolean active) {
        setup.board().pins().gpios().forEach((pin, gpio) -> {
            if (wiring.functionOf(pin) == function) {
                board.line(gpio).set(active != wiring.isInverted(pin));
            }
        });
    }

    private static Pack buildPack(Setup setup) {
        int cells = setup.wired().get(Settings.CELLS);
        int strings = setup.wired().get(Settings.STRINGS);
        Setup.Playback playback = setup.playback();
        if (playback != null) {
            return new RecordedPack(playback.spool().cursor(), cells, strings, playback.parallel());
        }
        SimulationSpec spec = setup.board().simulation();
        CellCircuit cell = setup.board().cell().circuit().scaledTo(setup.board().cellAmpHours());
        return new CircuitPack(
                new CircuitPack.Build(
                        cell,
                        cells,
                        strings,
                        spec.socPercent() / 100,
                        spec.ambientCelsius(),
                        spec.cellSpreadPercent() / 100,
                        spec.ownAmps()),
                spec.seed());
    }

    private void connectSensors(SimulationSpec spec) {
        setup.sensors().currents().forEach((channel, hall) -> {
            // The board's flaws are those of its main sensor; smaller ones have them in proportion.
            double mainRange = Objects.requireNonNull(setup.sensors().currents().get(CurrentChannel.MAIN))
                    .lowRangeAmps();
            double flaw = setup.playback() == null ? hall.lowRangeAmps() / mainRange : 0;
            HallSensor.Build build = new HallSensor.Build(
                    hall.lowRangeAmps(),
                    hall.highRangeAmps(),
                    flaw * spec.sensorNoiseAmps(),
                    flaw * spec.sensorOffsetAmps());
            board.connect(
                    new HallSensor(build, trueAmps(channel), spec.seed() + 1L + channel.ordinal()),
                    hall.lowChannel(),
                    hall.highChannel());
        });
        setup.sensors()
                .voltages()
                .forEach((voltage, input) -> board.connect(
                        switch (voltage) {
                            case PACK -> () -> board.pack.terminalVolts() + board.packSenseErrorVolts;
                            case LOAD -> board.bus::volts;
                            case SUPPLY -> () -> board.supplyVolts;
                        },
                        input.divider(),
                        input.channel()));
    }

    /** The main sensor carries whatever has no sensor of its own. */
    private DoubleSupplier trueAmps(CurrentChannel channel) {
        Pack pack = board.pack;
        boolean chargerApart = setup.sensors().currents().containsKey(CurrentChannel.CHARGER);
        boolean ownApart = setup.sensors().currents().containsKey(CurrentChannel.OWN);
        return switch (channel) {
            case MAIN -> () -> pack.amps() - (chargerApart ? pack.chargerAmps() : 0) - (ownApart ? pack.ownAmps() : 0);
            case CHARGER -> pack::chargerAmps;
            case OWN -> pack::ownAmps;
        };
    }

    private void connectPins() {
        setup.board().pins().gpios().forEach((pin, gpio) -> {
            Harness.Part part = PARTS.get(wiring.functionOf(pin));
            if (part != null) {
                board.harness.connect(part, board.line(gpio), wiring.isInverted(pin));
            }
            if (!pin.isOutput()) {
                board.line(gpio).set(wiring.isInverted(pin));
            }
        });
        setup.board()
                .pins()
                .heartbeatGpio()
                .ifPresent(gpio -> board.harness.connect(Harness.Part.HEARTBEAT, board.line(gpio), false));
    }
}
