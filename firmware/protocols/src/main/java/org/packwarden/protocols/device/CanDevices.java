package org.packwarden.protocols.device;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.packwarden.control.ControlStep;
import org.packwarden.control.Status;
import org.packwarden.control.charging.ChargerReports;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.InverterType;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.hal.CanBus;
import org.packwarden.hal.CanFrame;
import org.packwarden.protocols.can.StationLimits;

/**
 * Talks to chargers and inverters from the control thread, so that they keep step with the virtual clock. It allocates
 * only when parameters change.
 */
public final class CanDevices {
    /** Bounds what a flood on the bus can add to a tick. */
    private static final int FRAMES_PER_TICK = 256;

    private static final long INVERTER_PERIOD_MICROS = 1_000_000;

    /** A Sunny Island takes values no faster than this. */
    private static final long INVERTER_GAP_MICROS = 200_000;

    private final CanBus bus;
    private final CanFrame heard = new CanFrame();
    private @Nullable ParameterValues parameters;
    private @Nullable ChargerProtocol charger;
    private @Nullable InverterProtocol inverter;
    private long chargerDueMicros;
    private long inverterSentMicros = Long.MIN_VALUE / 2;
    private boolean chargerWasOn;
    private int inverterPermissions;

    public CanDevices(CanBus bus) {
        this.bus = bus;
    }

    /** Before the step: takes in what the chargers have said. */
    public void listen(Status status, ChargerReports into, long nowMicros) {
        for (int count = 0; count < FRAMES_PER_TICK && bus.receive(heard); count++) {
            if (charger != null) {
                charger.hear(heard, into, nowMicros);
            }
            if (status.parameters.isOn(CanSettings.ENABLED)) {
                StationLimits.hear(heard, status, into, nowMicros);
            }
        }
    }

    /** After the step: sends what is due. A stop does not wait for its turn. */
    public void speak(Status status, ChargerReports reports) {
        if (status.parameters != parameters) {
            configure(status.parameters, reports);
        }
        if (charger != null) {
            int milliamps = shareMilliamps(status);
            if (status.nowMicros >= chargerDueMicros || chargerWasOn != (milliamps > 0)) {
                chargerDueMicros = status.nowMicros + charger.periodMicros() - ControlStep.PERIOD_MICROS / 2;
                chargerWasOn = milliamps > 0;
                charger.command(milliamps, status, bus);
            }
        }
        if (inverter != null && status.charging.limitsReady) {
            int permissions = InverterProtocol.permissions(status);
            boolean withdrawn = (inverterPermissions & ~permissions) != 0;
            if (status.nowMicros - inverterSentMicros
                    >= (withdrawn ? INVERTER_GAP_MICROS : INVERTER_PERIOD_MICROS - ControlStep.PERIOD_MICROS / 2)) {
                inverterSentMicros = status.nowMicros;
                inverterPermissions = permissions;
                inverter.send(status, bus);
            }
        }
    }

    /** Each charger's part of the current that is asked for. */
    public static int shareMilliamps(Status status) {
        return status.charging.requestMilliamps / status.parameters.get(ChargingSettings.CHARGER_COUNT);
    }

    private void configure(ParameterValues values, ChargerReports reports) {
        ParameterValues before = parameters;
        parameters = values;
        boolean enabled = values.isOn(CanSettings.ENABLED);
        InverterType type = InverterType.of(values);
        inverter = enabled && type != InverterType.NONE ? InverterProtocol.of(type) : null;
        if (before == null
                || Stream.of(
                                CanSettings.ENABLED,
                                ChargingSettings.CHARGER_TYPE,
                                ChargingSettings.CHARGER_COUNT,
                                ChargingSettings.CHARGER_NODE,
                                ChargingSettings.CHARGER_CAN_BASE)
                        .anyMatch(setting -> before.get(setting) != values.get(setting))) {
            charger = enabled && ChargerType.of(values).usesCan() ? ChargerProtocol.of(values) : null;
            reports.forget();
        }
    }
}
