package org.packwarden.app.board;

import org.packwarden.app.input.InputException;
import org.packwarden.app.input.TomlSection;

/** The simulated pack and its surroundings at the start. */
public record SimulationSpec(
        int seed,
        double socPercent,
        double cellSpreadPercent,
        double ambientCelsius,
        boolean ignition,
        double loadAmps,
        double loadFarads,
        double prechargeOhms,
        double heaterWatts,
        double ownAmps,
        double balancingOhms,
        double chargerAmps,
        double solarAmps,
        double houseAmps,
        double sensorNoiseAmps,
        double sensorOffsetAmps) {

    static SimulationSpec read(TomlSection section) throws InputException {
        section.allow(
                "seed",
                "soc_percent",
                "cell_spread_percent",
                "ambient_c",
                "ignition",
                "load_a",
                "load_capacitance_f",
                "precharge_ohm",
                "heater_w",
                "own_current_a",
                "balancing_ohm",
                "charger_a",
                "solar_a",
                "house_a",
                "sensor_noise_a",
                "sensor_offset_a");
        return new SimulationSpec(
                section.integer("seed", 0, Integer.MAX_VALUE, 1),
                section.number("soc_percent", 0, 100, 60),
                section.number("cell_spread_percent", 0, 15, 1),
                section.number("ambient_c", -60, 150, 25),
                section.flag("ignition", true),
                section.number("load_a", -5000, 5000, 0),
                section.number("load_capacitance_f", 1e-6, 10, 0.0047),
                section.number("precharge_ohm", 0.1, 1e5, 22),
                section.number("heater_w", 0, 1e5, 300),
                section.number("own_current_a", 0, 10, 0),
                section.number("balancing_ohm", 1, 10_000, 10),
                section.number("charger_a", 0, 1000, 0),
                section.number("solar_a", 0, 5000, 0),
                section.number("house_a", 0, 5000, 0),
                section.number("sensor_noise_a", 0, 10, 0),
                section.number("sensor_offset_a", -10, 10, 0));
    }
}
