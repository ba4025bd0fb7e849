package org.packwarden.control.measure;

/**
 * All that a cell bus delivers.
 *
 * @param openWires 1 for a cell that has a broken sense wire, else 0
 * @param balancingRates out of 255, as the cell boards have confirmed them
 */
public record CellSamples(
        Samples millivolts,
        Samples moduleMillicelsius,
        Samples cellMillicelsius,
        Samples openWires,
        Samples balancingRates) {}
