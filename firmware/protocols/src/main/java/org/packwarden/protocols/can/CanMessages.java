package org.packwarden.protocols.can;

import static org.packwarden.protocols.can.CanSignal.field;
import static org.packwarden.protocols.can.CanSignal.flag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.packwarden.control.ChargeTargets;
import org.packwarden.control.Status;
import org.packwarden.control.TripFigures;
import org.packwarden.control.limit.Limit;
import org.packwarden.control.limit.LimitKind;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.parameter.Settings;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.protocols.CellQuantity;
import org.packwarden.protocols.Wire;
import org.packwarden.protocols.can.CanSignal.Order;

/** The table of EMUS CAN messages. A row gives the name, the 29-bit and 11-bit numbers, the length and the signals. */
final class CanMessages {
    private static final int NOT_AVAILABLE = 0xFFFF;

    // spotless:off
    static final CanMessage OVERALL = new CanMessage("Overall", 0x0000, 0, 8,
            pin("Ignition", 0, 0, PinFunction.IGNITION),
            flag("ChargerConnected", 0, 1, status -> status.charging.connected),
            pin("FastCharge", 0, 2, PinFunction.FAST_CHARGE),
            pin("Leakage", 0, 3, PinFunction.LEAKAGE),
            pin("ChargerEnable", 1, 0, PinFunction.CHARGER_ENABLE),
            pin("Heater", 1, 1, PinFunction.HEATER),
            pin("Contactor", 1, 2, PinFunction.CONTACTOR),
            pin("Fan", 1, 3, PinFunction.FAN),
            pin("PowerReduction", 1, 4, PinFunction.POWER_REDUCTION),
            pin("ChargingInterlock", 1, 5, PinFunction.CHARGING_INTERLOCK),
            pin("Dcdc", 1, 6, PinFunction.DCDC),
            pin("Precharge", 1, 7, PinFunction.PRECHARGE),
            field("LiveCellsHigh", 2, 1, status -> liveCells(status) >> 8).in(256, ""),
            field("ChargingStage", 3, 1, status -> status.charging.stage.ordinal()),
            field("StageDuration", 4, 2, status -> Wire.stageSeconds(status) / 60).in(1, "min"),
            field("LastChargingError", 6, 1, status -> status.charging.lastError.ordinal()),
            field("LiveCellsLow", 7, 1, status -> liveCells(status) & 0xFF))
            .with("The number of cells is LiveCellsHigh + LiveCellsLow.");
    static final CanMessage VOLTAGES = summary("Voltages", 0x0001, 1, CellQuantity.VOLTAGE, "",
            field("TotalVoltageLow", 3, 2, status -> Wire.packVoltage(status) & 0xFFFF).in(0.01, "V"),
            field("TotalVoltageHigh", 5, 2, status -> Wire.packVoltage(status) >> 16).in(655.36, "V"))
            .with("The total is TotalVoltageLow + TotalVoltageHigh. The low word comes first, so bytes 3 to 6 must "
                    + "not be read as one number. PlainVoltages has it in one signal.");
    static final CanMessage PLAIN_VOLTAGES = summary("PlainVoltages", 0x0009, 9, CellQuantity.VOLTAGE, "Plain",
            field("TotalVoltage", 3, 4, Wire::packVoltage).in(0.01, "V"));
    static final CanMessage MODULE_TEMPERATURES =
            summary("ModuleTemperatures", 0x0002, 2, CellQuantity.MODULE_TEMPERATURE, "");
    static final CanMessage BALANCING_RATES = summary("BalancingRates", 0x0003, 3, CellQuantity.BALANCING_RATE, "");
    static final CanMessage CELL_TEMPERATURES =
            summary("CellTemperatures", 0x0008, 8, CellQuantity.CELL_TEMPERATURE, "");
    static final CanMessage CHARGE = new CanMessage("Charge", 0x0500, 5, 8,
            field("Current", 0, 2, status -> Wire.rounded(status.packMicroamps, 100_000))
                    .ordered(Order.BIG_SIGNED).in(0.1, "A"),
            field("RemainingCharge", 2, 2, status -> Wire.remainingCharge(status, 100)).in(0.1, "Ah"),
            field("Soc", 6, 1, status -> Wire.rounded(status.ledger.charge.socPermyriad(), 100)).in(1, "%"),
            field("Soh", 7, 1, status -> Wire.rounded(status.sohPermyriad(), 100)).in(1, "%"));
    static final CanMessage ENERGY = new CanMessage("Energy", 0x0600, 6, 8,
            field("Consumption", 0, 2, status -> available(status.consumptionWattHours)).in(1, "Wh"),
            field("RemainingEnergy", 2, 2,
                    status -> Wire.rounded(Wire.remainingCharge(status, 1) * Wire.packVoltage(status), 1_000_000))
                    .in(10, "Wh"),
            field("DistanceLeft", 4, 2,
                    status -> available(10 * new TripFigures(status).distanceLeft(status.consumptionWattHours)))
                    .in(0.1, ""),
            field("DistanceSinceCharge", 6, 2,
                    status -> available(10 * new TripFigures(status).distanceSinceCharge())).in(0.1, ""))
            .with("FFFF means not available.");
    static final CanMessage CELL_COUNT = new CanMessage("CellCount", 0x0004, 4, 8,
            field("Cells", 0, 2, status -> status.parameters.get(Settings.CELLS)));
    static final CanMessage FINE_SOC = new CanMessage("FineSoc", 0x0010, 0x10, 8,
            field("SocFine", 2, 2, status -> status.ledger.charge.socPermyriad()).in(0.01, "%"),
            field("UserSoc", 4, 2, Status::userSocPermyriad).in(0.01, "%"),
            field("SohFine", 6, 2, Status::sohPermyriad).in(0.01, "%"));
    static final CanMessage FIRMWARE = new CanMessage("Firmware", 0x0700, 0xE0, 4,
            field("Major", 0, 1), field("Minor", 1, 1), field("Revision", 2, 1), field("Patch", 3, 1));
    static final CanMessage SERIAL_NUMBER = new CanMessage("SerialNumber", 0x0710, 0xF0, 4, field("Serial", 0, 4));

    static final CanMessage PARAMETER = new CanMessage("Parameter", 0x0400, 128, 8,
            field("ParameterId", 0, 2), field("ParameterSize", 2, 1), field("ParameterValue", 3, 4));
    static final CanMessage CONTACTOR =
            new CanMessage("ContactorControl", 0x0401, 129, 8, field("ContactorClosed", 0, 1));
    static final CanMessage LOGIN = new CanMessage("Login", 0x0402, 130, 8, field("AccessLevel", 0, 1))
            .with("A frame of the one byte 3F asks for a login.");
    static final CanMessage PASSWORD = new CanMessage("Password", 0x0403, 131, 8, field("PasswordSet", 0, 1));
    static final CanMessage STATISTIC = new CanMessage("Statistic", 0x0404, 132, 8,
            field("StatisticId", 0, 1), field("StatisticPart", 1, 1), field("StatisticData", 2, 4));
    static final CanMessage EVENT = new CanMessage("Event", 0x0405, 133, 8,
            field("EventEntry", 0, 1), field("EventPart", 1, 1), field("EventData", 2, 4))
            .with("Part 0 has the event in the first byte of the data; part 1 is its time.");
    static final CanMessage STATION = new CanMessage("StationLimits", 0x0407, 0x87, 8,
            field("DcCurrentLimit", 0, 2).in(0.1, "A"), field("AcCurrentLimit", 2, 2).in(0.1, "A"),
            field("AcVoltage", 4, 2).in(0.1, "V"), field("PowerLimit", 6, 2).in(10, "W"))
            .with("Sent to the unit by a charging station.");
    static final CanMessage CHARGING = new CanMessage("ChargingControl", 0x0408, 0x88, 1,
            field("ChargingEnabled", 0, 1, status -> status.parameters.get(ChargingSettings.ENABLED)));

    static final List<CanMessage> NEURO = List.of(
            new CanMessage("NeuroDepth", CanMessage.FIXED, 0x521, 8,
                    neuro("DepthOfDischarge", 3, "%", status -> 10L * (10_000 - status.ledger.charge.socPermyriad()))),
            new CanMessage("NeuroDischarge", CanMessage.FIXED, 0x522, 8,
                    neuro("MinDischargeVoltage", 4, "V", status -> status.charging.dischargeLimitMillivolts),
                    neuro("DischargeCurrentLimit", 6, "A", status -> status.charging.dischargeLimitMilliamps)),
            new CanMessage("NeuroRegeneration", CanMessage.FIXED, 0x523, 8,
                    neuro("MaxRegenerationVoltage", 0, "V", status -> status.charging.chargeLimitMillivolts),
                    neuro("ChargeCurrentLimit", 2, "A", status -> status.charging.chargeLimitMilliamps)),
            new CanMessage("NeuroStatus", CanMessage.FIXED, 0x530, 8,
                    flag("NeuroContactorClosed", 0, 0, status -> status.isActive(PinFunction.CONTACTOR)),
                    flag("RegenerationAllowed", 0, 1, CanMessages::mayRegenerate),
                    field("NeuroChargingState", 1, 1, CanMessages::neuroChargingState),
                    field("NeuroTemperature", 2, 1, status -> status.cellMillicelsius.isValid()
                            ? Wire.rounded(status.cellMillicelsius.average(), 1000) + 40 : 0).in(1, -40, "degC"),
                    field("NeuroTemperatureInvalid", 3, 1, status -> status.cellMillicelsius.isValid() ? 0 : 1)));
    // spotless:on

    /** The byte of each of the protections' eight bits, then those of the reductions and of the status. */
    private static final CanMessage CLASSIC_DIAGNOSTICS = diagnostics(new int[] {0, 2}, 1, 3);

    private static final CanMessage EXTENDED_DIAGNOSTICS = diagnostics(new int[] {0, 1, 2, 3}, 4, 7);

    private CanMessages() {}

    /** The burst that is broadcast, in a real unit's order. */
    static List<CanMessage> summaries(ParameterValues parameters) {
        CanMessage diagnostics = parameters.isOn(Settings.DIALECT) ? EXTENDED_DIAGNOSTICS : CLASSIC_DIAGNOSTICS;
        return List.of(
                OVERALL,
                diagnostics,
                VOLTAGES,
                MODULE_TEMPERATURES,
                BALANCING_RATES,
                CELL_TEMPERATURES,
                CHARGE,
                ENERGY,
                PLAIN_VOLTAGES);
    }

    /** The messages that an empty or remote frame asks for. */
    static List<CanMessage> reports(ParameterValues parameters) {
        return Stream.concat(summaries(parameters).stream(), Stream.of(CELL_COUNT, FINE_SOC))
                .toList();
    }

    static List<CanMessage> others() {
        return List.of(
                FIRMWARE, SERIAL_NUMBER, PARAMETER, CONTACTOR, LOGIN, PASSWORD, STATISTIC, EVENT, STATION, CHARGING);
    }

    /** A byte of a cell quantity, with its scale. */
    static CanSignal cellByte(String name, int at, CellQuantity quantity, ToLongFunction<Status> source) {
        CanSignal signal = field(name, at, 1, source);
        return switch (quantity) {
            case VOLTAGE -> signal.in(0.01, 2, "V");
            case BALANCING_RATE -> signal.in(100.0 / 255, "%");
            default -> signal.in(1, -100, "degC");
        };
    }

    static String camelCase(Enum<?> constant) {
        return Arrays.stream(constant.name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }

    private static CanMessage summary(
            String name, int subId, int offset, CellQuantity quantity, String suffix, CanSignal... more) {
        String noun = (quantity == CellQuantity.VOLTAGE ? "Cell" : "") + camelCase(quantity) + suffix;
        Stream<CanSignal> three = Stream.of(
                cellByte("Min" + noun, 0, quantity, quantity::min),
                cellByte("Max" + noun, 1, quantity, quantity::max),
                cellByte("Average" + noun, 2, quantity, quantity::average));
        return new CanMessage(
                name, subId, offset, 8, Stream.concat(three, Stream.of(more)).toList(), "");
    }

    private static CanMessage diagnostics(int[] protectionBytes, int reductionByte, int statusByte) {
        List<CanSignal> signals = new ArrayList<>();
        for (Limit limit : Limit.in(LimitKind.PROTECTION.mask() | LimitKind.REDUCTION.mask())) {
            int bit = Long.numberOfTrailingZeros(limit.kind().flags(limit.mask()));
            if (limit.kind() == LimitKind.REDUCTION) {
                signals.add(flag(camelCase(limit), reductionByte, bit, status -> status.isActive(limit)));
            } else if (bit / 8 < protectionBytes.length) {
                signals.add(flag(
                        camelCase(limit) + "Protection",
                        protectionBytes[bit / 8],
                        bit % 8,
                        status -> status.isActive(limit)));
            }
        }
        List<String> states = List.of(
                "VoltagesValid",
                "ModuleTemperaturesValid",
                "BalancingRatesValid",
                "LiveCellsValid",
                "ChargingFinished",
                "CellTemperaturesValid");
        IntStream.range(0, states.size())
                .forEach(bit -> signals.add(flag(
                        states.get(bit), statusByte, bit, status -> (Wire.batteryStatus(status) & (1 << bit)) != 0)));
        return new CanMessage("Diagnostics", 0x0007, 7, 8, signals, "");
    }

    /** A function without a pin reads 0, as on a real unit. */
    private static CanSignal pin(String name, int at, int bit, PinFunction function) {
        return flag(name, at, bit, status -> (status.activeFunctions & status.mappedFunctions & function.mask()) != 0);
    }

    private static CanSignal neuro(String name, int at, String unit, ToLongFunction<Status> thousandths) {
        return field(name, at, 2, status -> thousandths.applyAsLong(status) / 100)
                .ordered(Order.LITTLE)
                .in(0.1, unit);
    }

    private static int liveCells(Status status) {
        return status.cellMillivolts.isValid() ? status.cellMillivolts.size() : 0;
    }

    private static long available(double value) {
        return Double.isNaN(value) ? NOT_AVAILABLE : Math.min(NOT_AVAILABLE - 1, Math.round(value));
    }

    private static boolean mayRegenerate(Status status) {
        int top = ChargeTargets.fullCellMillivolts(status.parameters)
                - status.parameters.get(ChargingSettings.BALANCING_RANGE);
        return status.charging.chargeLimitMilliamps > 0 && status.cellMillivolts.max() < top;
    }

    private static long neuroChargingState(Status status) {
        return switch (status.charging.stage) {
            case DISCONNECTED -> 0;
            case FINISHED -> 2;
            case ERROR -> 3;
            default -> 1;
        };
    }
}
