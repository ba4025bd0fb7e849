package org.packwarden.control;

import java.util.Optional;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.parameter.CanSettings;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.Parameter;
import org.packwarden.control.parameter.ParameterException;
import org.packwarden.control.parameter.ParameterText;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.parameter.SocTable;

/** What must hold between parameters. Every way of setting them ends here. */
public final class ParameterRules {
    /** The messages reach to the base + 0x11F. */
    private static final int LAST_STANDARD_BASE = 0x7FF - 0x11F;

    private ParameterRules() {}

    public static void check(ParameterValues values) throws ParameterException {
        for (Limit limit : Limit.ALL) {
            Optional<Parameter> release = limit.parameters().release();
            if (release.isPresent()) {
                Parameter activate = limit.parameters().activate();
                if (limit.tripsBelow()) {
                    requireOrder(values, activate, release.get(), true);
                } else {
                    requireOrder(values, release.get(), activate, true);
                }
            }
        }
        requireWindow(values, Limit.CELL_UNDER_VOLTAGE, Limit.CELL_OVER_VOLTAGE);
        requireWindow(values, Limit.PACK_UNDER_VOLTAGE, Limit.PACK_OVER_VOLTAGE);
        requireWindow(values, Limit.CELL_UNDER_HEAT, Limit.CELL_OVER_HEAT);
        requireWindow(values, Limit.MODULE_UNDER_HEAT, Limit.MODULE_OVER_HEAT);
        requireOrder(values, Settings.SUPPLY_ACTIVATE, Settings.SUPPLY_RELEASE, true);
        requireOrder(values, Settings.USER_SOC_MIN, Settings.USER_SOC_MAX, false);
        requireOrder(values, SocTable.MIN_TEMPERATURE, SocTable.MAX_TEMPERATURE, true);
        requireOrder(values, ChargingSettings.MIN_PWM, ChargingSettings.MAX_PWM, true);
        if (!values.isOn(CanSettings.EXTENDED_IDS) && (values.get(CanSettings.BASE) & 0x7FF) > LAST_STANDARD_BASE) {
            throw new ParameterException(
                    "with 11-bit IDs, %s must not be above 0x%X".formatted(CanSettings.BASE, LAST_STANDARD_BASE),
                    CanSettings.BASE,
                    CanSettings.EXTENDED_IDS);
        }
        int cells = values.get(Settings.CELLS);
        int strings = values.get(Settings.STRINGS);
        if (cells % strings != 0) {
            throw new ParameterException(
                    "%s (%d) do not divide into %s (%d) of one length"
                            .formatted(Settings.CELLS, cells, Settings.STRINGS, strings),
                    Settings.CELLS,
                    Settings.STRINGS);
        }
    }

    private static void requireWindow(ParameterValues values, Limit under, Limit over) throws ParameterException {
        requireOrder(values, under.parameters().activate(), over.parameters().activate(), false);
    }

    private static void requireOrder(ParameterValues values, Parameter lower, Parameter upper, boolean mayBeEqual)
            throws ParameterException {
        int low = values.get(lower);
        int high = values.get(upper);
        if (low > high || (low == high && !mayBeEqual)) {
            throw new ParameterException(
                    "thresholds in the wrong order: %s (%s) must %s %s (%s)"
                            .formatted(
                                    lower,
                                    ParameterText.format(lower, low),
                                    mayBeEqual ? "not be above" : "be below",
                                    upper,
                                    ParameterText.format(upper, high)),
                    lower,
                    upper);
        }
    }
}
