// A loop that applies one gate to one tile of the state.
global using unsafe GateLoop = delegate*<byte*, TrotterLcu.Simulation.FullState.Fusion.GateSweep, ulong, void>;
