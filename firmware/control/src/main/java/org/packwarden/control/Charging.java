package org.packwarden.control;

import org.packwarden.control.charging.ChargingStage;
import org.packwarden.control.charging.ChargingStatus;
import org.packwarden.control.parameter.ChargerType;
import org.packwarden.control.parameter.ChargingSettings;
import org.packwarden.control.parameter.ParameterValues;
import org.packwarden.control.pin.PinFunction;
import org.packwarden.control.pin.PinMap;

/** Everything about chargers, in a tick's order: who is connected, the stage, the current, balancing, the pins. */
final class Charging {
    private static final int PWM_FULL_MILLIVOLTS = 5000;
    private static final int BLINK_MILLIS = 200;
    private static final int GAP_MILLIS = 750;

    private final ChargingStages stages = new ChargingStages();
    private final ChargeRegulator regulator = new ChargeRegulator();
    private final Balancer balancer = new Balancer();

    /** Comes before the limits, one of which is the charger's presence. */
    static void detect(Inputs inputs, Status status) {
        status.charging.chargers.copyFrom(inputs.chargers);
        status.charging.connected = ChargerType.of(status.parameters).usesCan()
                ? inputs.chargers.connected(status.nowMicros) > 0
                : status.isActive(PinFunction.CHARGER_SENSE);
    }

    void update(Status status, int[] balancingDuties) {
        stages.update(status, regulator);
        regulator.update(status);
        balancer.update(status, regulator.isPaused(), balancingDuties);

        ChargingStatus charging = status.charging;
        boolean begun = charging.stage != ChargingStage.DISCONNECTED;
        boolean boost = charging.requestMilliamps >= status.parameters.get(ChargingSettings.FAST_CURRENT);
        status.setActive(PinFunction.ZVU_BOOST, boost);
        status.setActive(PinFunction.ZVU_SLOW, charging.requestMilliamps > 0 && !boost);
        status.setActive(PinFunction.ZVU_BUFFER, begun && charging.requestMilliamps == 0);
        status.setActive(PinFunction.RECTIFIER_LIMIT, begun && !boost);
        status.setActive(PinFunction.ANALOG_CHARGER, charging.requestMilliamps > 0);
        status.setActive(PinFunction.CHARGING_LAMP, begun && lamp(charging, status.nowMicros));
    }

    /** The fast current stands for the analog charger's full output. */
    static int analogDutyPermyriad(Status status) {
        if (!status.isActive(PinFunction.ANALOG_CHARGER)) {
            return 0;
        }
        ParameterValues parameters = status.parameters;
        int min = parameters.get(ChargingSettings.MIN_PWM) * PinMap.FULL_DUTY_PERMYRIAD / PWM_FULL_MILLIVOLTS;
        int max = parameters.get(ChargingSettings.MAX_PWM) * PinMap.FULL_DUTY_PERMYRIAD / PWM_FULL_MILLIVOLTS;
        return min
                + Taper.of(
                        max - min, status.charging.requestMilliamps, 0, parameters.get(ChargingSettings.FAST_CURRENT));
    }

    /** One to four blinks for the stages, a slow blink when finished and a rapid one for an error. */
    private static boolean lamp(ChargingStatus charging, long nowMicros) {
        long millis = (nowMicros - charging.stageSinceMicros) / 1000;
        if (charging.stage.compareTo(ChargingStage.FINISHED) >= 0) {
            return millis / (charging.stage == ChargingStage.FINISHED ? GAP_MILLIS : 50) % 2 == 0;
        }
        int blinking = (2 * charging.stage.ordinal() - 1) * BLINK_MILLIS;
        long phase = millis % (blinking + GAP_MILLIS);
        return phase < blinking && phase / BLINK_MILLIS % 2 == 0;
    }
}
