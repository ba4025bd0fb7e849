package org.packwarden.hal;

/**
 * Hands out the ports of one board, real or simulated. Ports are opened before the loop starts; using one afterwards
 * neither allocates nor waits for longer than its transfer takes.
 */
public interface Board {
    Clock clock();

    DigitalInput digitalInput(int gpio);

    /** Opens an output that is at the given level from its first instant. */
    DigitalOutput digitalOutput(int gpio, boolean initiallyHigh);

    /** Opens a PWM output that is steadily at the given level from its first instant. */
    PwmOutput pwmOutput(int gpio, boolean initiallyHigh);

    PulseCounter pulseCounter(int gpio);

    AnalogInput analogInput(int channel);

    /** The SPI device that leads to the cell monitors. */
    SpiDevice cellSpi();

    /** A new node on the board's CAN bus. */
    CanBus canNode();

    Watchdog watchdog();
}
