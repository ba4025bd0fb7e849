package org.packwarden.control.parameter;

import static org.packwarden.control.parameter.Coding.cellVoltage;
import static org.packwarden.control.parameter.Coding.functionFlag;
import static org.packwarden.control.parameter.Coding.plain;
import static org.packwarden.control.parameter.Coding.scaled;
import static org.packwarden.control.parameter.Coding.temperature;
import static org.packwarden.control.parameter.Parameter.choice;
import static org.packwarden.control.parameter.Parameter.flag;
import static org.packwarden.control.parameter.Parameter.number;
import static org.packwarden.control.parameter.Unit.AMPERE;
import static org.packwarden.control.parameter.Unit.CELSIUS;
import static org.packwarden.control.parameter.Unit.COUNT;
import static org.packwarden.control.parameter.Unit.MINUTE;
import static org.packwarden.control.parameter.Unit.PERCENT;
import static org.packwarden.control.parameter.Unit.SECOND;
import static org.packwarden.control.parameter.Unit.VOLT;

import java.util.ArrayList;
import java.util.List;

/** The parameters of charging, balancing and inverters. */
public final class ChargingSettings {
    private static final List<Parameter> ROWS = new ArrayList<>();

    // spotless:off
    public static final Parameter ENABLED =
            flag("charging.enabled", plain(0x5010), true).asSwitch()
            .into(ROWS, "Let chargers and inverters charge.");
    public static final Parameter CHARGER_TYPE =
            choice("charger.type", 0x1800, Parameter.labels(ChargerType.values()), 0)
            .refusing("zivan", "Zivan's CAN protocol is not public; switch its mains with charger.type = on-off")
            .into(ROWS, "Kind of charger. On-off and analog ones are sensed by the charger-sense input.");
    public static final Parameter CHARGER_COUNT =
            number("charger.count", COUNT, plain(0x1815), 1, 16, 1)
            .into(ROWS, "Chargers in parallel.");
    public static final Parameter CHARGER_CAN_BASE =
            number("charger.can_base", COUNT, plain(0x1916), 0, 0x7FF, 0x2FF)
            .into(ROWS, "Base ID of chargers that have one.");
    public static final Parameter FAST_CURRENT =
            number("charging.fast", AMPERE, scaled(0x1901, 100), 0.1, 1000, 30)
            .into(ROWS, "Charging current while the fast-charge input is on; an analog charger's full current.");
    public static final Parameter SLOW_CURRENT =
            number("charging.slow", AMPERE, scaled(0x1903, 100), 0.1, 1000, 10)
            .into(ROWS, "Charging current otherwise.");
    public static final Parameter PRECHARGE_CURRENT =
            number("charging.precharge_current", PERCENT, scaled(0x1805, 10), 0.1, 25.5, 2)
            .into(ROWS, "Current for deeply discharged cells, as a share of 1C.");
    public static final Parameter FINISHED_CURRENT =
            number("charging.finished_current", PERCENT, scaled(0x1806, 10), 0.1, 25.5, 1)
            .into(ROWS, "Current below which a charge is finished, as a share of 1C.");
    public static final Parameter MIN_TEMPERATURE =
            number("charging.min_temperature", CELSIUS, temperature(0x0009), -100, 155, 1)
            .into(ROWS, "Temperature below which cells are not charged; -100 for no limit.");
    public static final Parameter MAX_PRECHARGE =
            number("charging.max_precharge", MINUTE, plain(0x1907), 0, 65000, 120)
            .into(ROWS, "Longest pre-charging stage; 0 for no limit.");
    public static final Parameter MAX_MAIN =
            number("charging.max_main", MINUTE, plain(0x1909), 0, 65000, 1200)
            .into(ROWS, "Longest main stage; 0 for no limit.");
    public static final Parameter MAX_BALANCING =
            number("charging.max_balancing", MINUTE, plain(0x190B), 0, 65000, 1200)
            .into(ROWS, "Longest balancing stage; 0 for no limit.");
    public static final Parameter OPTIMISED_SOC =
            number("charging.optimised_soc", PERCENT, scaled(0x5000, 100), 1, 100, 80)
            .into(ROWS, "SOC at which charging ends while the optimised-charging input is on.");
    public static final Parameter RESTORE =
            flag("charging.restore_cell_communication", functionFlag(0, 22), false)
            .into(ROWS, "Charge a pack whose cell boards are too flat to answer.");
    public static final Parameter RESTORE_DURATION =
            number("charging.restore_duration", SECOND, scaled(0x5001, 1000), 1, 255, 30)
            .into(ROWS, "For how long.");
    public static final Parameter MARGIN =
            number("charging.margin", AMPERE, scaled(0x5102, 100), 0, 1000, 5)
            .into(ROWS, "How far the current asked for may lead the current that flows.");
    public static final Parameter STEP_UP_SMALL =
            number("charging.step_up_small", AMPERE, scaled(0x5004, 100), 0.1, 25.5, 0.1)
            .into(ROWS, "Rise of the current close to the full voltage.");
    public static final Parameter STEP_UP_MEDIUM =
            number("charging.step_up_medium", AMPERE, scaled(0x5005, 100), 0.1, 25.5, 0.5)
            .into(ROWS, "Rise of the current below the full voltage.");
    public static final Parameter STEP_UP_LARGE =
            number("charging.step_up_large", AMPERE, scaled(0x5006, 100), 0.1, 25.5, 2)
            .into(ROWS, "Rise of the current far below the full voltage.");
    public static final Parameter STEP_DOWN_SMALL =
            number("charging.step_down_small", AMPERE, scaled(0x5007, 100), 0.1, 25.5, 0.1)
            .into(ROWS, "Fall of the current just above the full voltage.");
    public static final Parameter STEP_DOWN_MEDIUM =
            number("charging.step_down_medium", AMPERE, scaled(0x5008, 100), 0.1, 25.5, 1)
            .into(ROWS, "Fall of the current above the full voltage.");
    public static final Parameter STEP_DOWN_LARGE =
            number("charging.step_down_large", AMPERE, scaled(0x5009, 100), 0.1, 25.5, 5)
            .into(ROWS, "Fall of the current far above the full voltage.");
    public static final Parameter INVERTER_DISCHARGE_LIMIT =
            number("inverter.discharge_limit", AMPERE, scaled(0x510A, 100), 0, 6553.5, 100)
            .into(ROWS, "Highest discharge current to offer an inverter.");
    public static final Parameter MAX_BALANCING_DUTY =
            number("balancing.max_duty", COUNT, plain(0x0007), 0, 255, 255)
            .into(ROWS, "Highest balancing current, out of 255.");
    public static final Parameter ALLOWED_DISBALANCE =
            number("balancing.allowed_disbalance", VOLT, scaled(0x000C, 10), 0, 0.2, 0.03)
            .into(ROWS, "Difference between cells at which a charge may finish.");
    public static final Parameter BALANCING_RANGE =
            number("balancing.range", VOLT, scaled(0x000F, 10), 0, 2.55, 0.1)
            .into(ROWS, "Band below the full voltage in which an on-off charger balances.");
    public static final Parameter CHARGER_NODE =
            number("charger.node", COUNT, plain(0x5011), 0, 112, 0)
            .into(ROWS, "CANopen node of the first Delta-Q or Powerfinn; 0 for the usual one.");
    public static final Parameter MAINS_LIMIT =
            number("charger.mains_limit", AMPERE, scaled(0x5112, 100), 0, 100, 16)
            .into(ROWS, "Mains current that an EDN charger may draw.");
    public static final Parameter INVERTER_TYPE =
            choice("inverter.type", 0x5014, Parameter.labels(InverterType.values()), 0)
            .into(ROWS, "Protocol of the inverter on the CAN bus.");
    public static final Parameter INVERTER_CHARGE_LIMIT =
            number("inverter.charge_limit", AMPERE, scaled(0x5116, 100), 0, 6553.5, 50)
            .into(ROWS, "Highest charge current to offer an inverter.");
    public static final Parameter FULL_VOLTAGE =
            number("charging.full", VOLT, cellVoltage(0x000B), 2, 4.55, 3.55)
            .into(ROWS, "Voltage of a fully charged cell.");
    public static final Parameter RESTART_VOLTAGE =
            number("charging.restart", VOLT, cellVoltage(0x001A), 2, 4.55, 3.3)
            .into(ROWS, "Cell voltage below which a finished charge starts again.");
    public static final Parameter PRECHARGE_VOLTAGE =
            number("charging.precharge_below", VOLT, cellVoltage(0x000D), 2, 4.55, 2.5)
            .into(ROWS, "Cell voltage below which only the pre-charging current flows.");
    public static final Parameter EARLY_BALANCING =
            number("balancing.early", VOLT, cellVoltage(0x000E), 2, 4.55, 3.4)
            .into(ROWS, "Cell voltage from which balancing may start early.");
    public static final Parameter MIN_PWM =
            number("charger.min_pwm", VOLT, scaled(0x191C, 10), 0, 5, 0)
            .into(ROWS, "Control voltage at which an analog charger gives no current.");
    public static final Parameter MAX_PWM =
            number("charger.max_pwm", VOLT, scaled(0x191A, 10), 0, 5, 5)
            .into(ROWS, "Control voltage at which it gives its full current.");
    // spotless:on

    private ChargingSettings() {}

    public static List<Parameter> rows() {
        return List.copyOf(ROWS);
    }
}
