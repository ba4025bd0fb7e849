package org.packwarden.control.parameter;

import static org.packwarden.control.parameter.Coding.cellVoltage;
import static org.packwarden.control.parameter.Coding.functionFlag;
import static org.packwarden.control.parameter.Coding.plain;
import static org.packwarden.control.parameter.Coding.scaled;
import static org.packwarden.control.parameter.Coding.signed;
import static org.packwarden.control.parameter.Coding.temperature;
import static org.packwarden.control.parameter.Parameter.choice;
import static org.packwarden.control.parameter.Parameter.flag;
import static org.packwarden.control.parameter.Parameter.number;
import static org.packwarden.control.parameter.Profile.MINI3;
import static org.packwarden.control.parameter.Unit.AMPERE_HOUR;
import static org.packwarden.control.parameter.Unit.CELSIUS;
import static org.packwarden.control.parameter.Unit.COUNT;
import static org.packwarden.control.parameter.Unit.HOUR;
import static org.packwarden.control.parameter.Unit.PERCENT;
import static org.packwarden.control.parameter.Unit.RATIO;
import static org.packwarden.control.parameter.Unit.SECOND;
import static org.packwarden.control.parameter.Unit.TEXT;
import static org.packwarden.control.parameter.Unit.VOLT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The parameters of the pack, the contactor, the auxiliary outputs, SOC and the serial port. The figures of a row are
 * its minimum, maximum and default. IDs from 4000 up are ours, and never change.
 */
public final class Settings {
    private static final List<Parameter> ROWS = new ArrayList<>();

    // spotless:off
    public static final Parameter CELLS =
            number("pack.cells", COUNT, plain(0x0100), 1, 8128, 16).on(MINI3, 6, 16, 16)
            .into(ROWS, "Cells in all strings together. Cell data is invalid while the bus has another number.");
    public static final Parameter STRINGS =
            number("pack.strings", COUNT, plain(0x0013), 1, 32, 1).on(MINI3, 1, 1, 1)
            .into(ROWS, "Parallel strings, all of one length.");
    public static final Parameter CAPACITY =
            number("pack.capacity", AMPERE_HOUR, plain(0x4200), 0.1, 6553.5, 100).alsoAs(scaled(0x0102, 100))
            .into(ROWS, "Charge between 0 and 100 % SOC. A change keeps the SOC.");
    public static final Parameter CELL_OFFSET =
            number("pack.cell_offset", VOLT, signed(0x4006, 1), -0.03, 0.03, 0)
            .into(ROWS, "Calibration that is added to every cell voltage.");
    public static final Parameter EQUALISE_ABOVE =
            number("pack.equalise_above", VOLT, scaled(0x4104, 10), 0.01, 100, 0.5)
            .into(ROWS, "Difference between strings above which the equalisation output is on.");

    public static final Parameter SWITCHED_ON =
            flag("contactor.switched_on", plain(0x4016), true).asSwitch()
            .into(ROWS, "While this is off, the contactor stays open.");
    public static final Parameter FOLLOW_IGNITION =
            flag("contactor.follows_ignition", plain(0x4010), true)
            .into(ROWS, "Keep the contactor open while a mapped ignition input is off.");
    public static final Parameter PRECHARGE =
            flag("contactor.precharge", functionFlag(1, 5), false)
            .into(ROWS, "Pre-charge the load before every closing.");
    public static final Parameter PRECHARGE_DURATION =
            number("contactor.precharge_duration", SECOND, scaled(0x003C, 1000), 0, 255, 2)
            .into(ROWS, "Length of pre-charge on a board that does not measure the load voltage.");
    public static final Parameter PRECHARGE_END =
            number("contactor.precharge_end", PERCENT, scaled(0x4011, 100), 50, 99, 95)
            .into(ROWS, "Share of the pack voltage at which a measured pre-charge ends.");
    public static final Parameter PRECHARGE_TIMEOUT =
            number("contactor.precharge_timeout", SECOND, scaled(0x4012, 100), 0.2, 25.5, 5)
            .into(ROWS, "Time after which a measured pre-charge has failed.");
    public static final Parameter EXTERNAL_DEACTIVATION =
            flag("contactor.external_deactivation", functionFlag(0, 27), false)
            .into(ROWS, "Keep the contactor open until an outside system allows it.");
    public static final Parameter EXTERNAL_RESET_ON_PROTECTION =
            flag("contactor.external_reset_on_protection", functionFlag(1, 6), false)
            .into(ROWS, "Ask the outside system anew after a protection has opened the contactor.");
    public static final Parameter OVERRIDE =
            flag("cutoff_override.enabled", functionFlag(0, 5), false)
            .into(ROWS, "Let quick turns of the ignition lift cell and pack under-voltage for a while.");
    public static final Parameter OVERRIDE_EDGES =
            number("cutoff_override.edges", COUNT, plain(0x4013), 3, 15, 5)
            .into(ROWS, "Ignition edges that start the override.");
    public static final Parameter OVERRIDE_WINDOW =
            number("cutoff_override.window", SECOND, scaled(0x4014, 100), 0.5, 25.5, 3)
            .into(ROWS, "Time within which those edges must fall.");
    public static final Parameter OVERRIDE_DURATION =
            number("cutoff_override.duration", SECOND, scaled(0x4015, 1000), 1, 255, 60)
            .into(ROWS, "How long the override lasts.");

    public static final Parameter FAN_ON =
            number("fan.on", CELSIUS, temperature(0x0014), -100, 155, 40)
            .into(ROWS, "Cell or module temperature above which the fan runs.");
    public static final Parameter CLIMATE =
            flag("climate.enabled", functionFlag(0, 20), false)
            .into(ROWS, "Keep the pack warm with the heater.");
    public static final Parameter CLIMATE_NORMAL =
            number("climate.normal", CELSIUS, temperature(0x0016), -100, 155, 20)
            .into(ROWS, "Temperature to keep without a charger.");
    public static final Parameter CLIMATE_CHARGING =
            number("climate.charging", CELSIUS, temperature(0x0017), -100, 155, 25)
            .into(ROWS, "Temperature to keep with a charger connected.");
    public static final Parameter CLIMATE_MIN_SOC =
            number("climate.min_soc", PERCENT, signed(0x0118, 1), 0, 100, 20)
            .into(ROWS, "SOC below which the heater stays off.");
    public static final Parameter CLIMATE_MAX_WITHOUT_CHARGER =
            number("climate.max_without_charger", HOUR, plain(0x4020), 0, 255, 48)
            .into(ROWS, "Time without a charger after which the heater stays off; 0 for no limit.");
    public static final Parameter DCDC_ACTIVE =
            number("dcdc.active_threshold", VOLT, cellVoltage(0x000A), 2, 4.55, 3)
            .into(ROWS, "Lowest cell voltage at which the DC/DC output goes off in the active state.");
    public static final Parameter DCDC_SLEEP =
            number("dcdc.sleep_threshold", VOLT, cellVoltage(0x4021), 2, 4.55, 3.2)
            .into(ROWS, "The same in the sleep state.");
    public static final Parameter SUPPLY_ACTIVATE =
            number("supply.activate", VOLT, scaled(0x4122, 100), 5, 72.8, 11.5)
            .into(ROWS, "Supply voltage below which the supply-low output goes on.");
    public static final Parameter SUPPLY_RELEASE =
            number("supply.release", VOLT, scaled(0x4124, 100), 5, 72.8, 13)
            .into(ROWS, "Supply voltage above which it goes off.");
    public static final Parameter SUPPLY_DIVIDER =
            number("supply.divider", RATIO, scaled(0x4126, 10), 0.5, 100, 1)
            .into(ROWS, "Ratio of any divider in front of the board's supply input.");
    public static final Parameter GAUGE_EMPTY =
            number("soc_gauge.empty_duty", COUNT, plain(0x0405), 0, 255, 0)
            .into(ROWS, "Duty of the gauge output at 0 % SOC, out of 255.");
    public static final Parameter GAUGE_FULL =
            number("soc_gauge.full_duty", COUNT, plain(0x0406), 0, 255, 255)
            .into(ROWS, "Duty of the gauge output at 100 % SOC, out of 255.");

    public static final Parameter REDUCE_SOC =
            flag("soc.reduce_at_under_voltage", functionFlag(0, 30), false)
            .into(ROWS, "Lower the SOC when the low-voltage reduction or the under-voltage protection acts.");
    public static final Parameter SOC_AT_LOW_VOLTAGE =
            number("soc.at_low_voltage", PERCENT, scaled(0x0022, 100), 0, 100, 5)
            .into(ROWS, "SOC to which the low-voltage reduction lowers it.");
    public static final Parameter USER_SOC_MIN =
            number("soc.user_min", PERCENT, plain(0x4130), 0, 100, 0).on(MINI3, 10)
            .into(ROWS, "SOC that the user SOC shows as 0 %.");
    public static final Parameter USER_SOC_MAX =
            number("soc.user_max", PERCENT, plain(0x4132), 0, 100, 100).on(MINI3, 90)
            .into(ROWS, "SOC that the user SOC shows as 100 %.");

    public static final Parameter DISTANCE_MARGIN =
            number("distance.safety_margin", PERCENT, scaled(0x0400, 100), 0, 100, 5)
            .into(ROWS, "Share that is taken off the distance left.");
    public static final Parameter PULSES_PER_UNIT =
            number("distance.pulses_per_unit", COUNT, plain(0x0501), 1, 65535, 1000)
            .into(ROWS, "Pulses of the speed input in one unit of distance.");

    public static final Parameter SERIAL_BROADCAST =
            flag("serial.broadcast", functionFlag(0, 12), true)
            .into(ROWS, "Send the periodic sentences unasked.");
    public static final Parameter ACTIVE_PERIOD =
            number("broadcast.active_period", SECOND, scaled(0x0010, 100), 0.1, 25, 0.5)
            .into(ROWS, "Time between broadcasts while the ignition is on or a charger is connected.");
    public static final Parameter SLEEP_PERIOD =
            number("broadcast.sleep_period", SECOND, scaled(0x0111, 100), 0.1, 5000, 5)
            .into(ROWS, "Time between broadcasts otherwise.");
    public static final Parameter RS485_ADDRESS =
            number("rs485.address", COUNT, plain(0x4041), 0, 15, 0)
            .into(ROWS, "Address on the RS485 bus.");
    public static final Parameter DIALECT =
            choice("protocol.dialect", 0x4040, Map.of(0, "classic", 1, "extended"), 0)
            .into(ROWS, "Speak as the published documents say, or as later firmware does.");

    static {
        number("distance.unit_name", TEXT, plain(0x0503), 0, 65535, 'k' << 8 | 'm')
                .into(ROWS, "Name of the unit of distance, for clients to show.");
    }
    // spotless:on

    private Settings() {}

    public static List<Parameter> rows() {
        return List.copyOf(ROWS);
    }
}
