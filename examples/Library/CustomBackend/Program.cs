using TrotterLcu.CustomBackend;
using TrotterLcu.Export.Circuits;
using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Paulis;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

PauliSum hamiltonian = PauliSum.Parse("X0 X1 + X1 X2") + (0.5 * PauliSum.Parse("Z0 + Z1 + Z2"));
Plan plan = new Planner(hamiltonian, new PlanOptions { Method = "dyson", MinimizeTotal = true }).Plan(time: 1);
var start = ProductState.Parse("zero", hamiltonian.Qubits);
Observable[] observables = [new("Z0", PauliSum.Parse("Z0"))];

// Export two of the plan's circuits as OpenQASM 3, with the manifest that turns their counts into estimates.
DirectoryInfo folder = Directory.CreateTempSubdirectory("circuits-");
void Save(string name, string text) => File.WriteAllText(Path.Combine(folder.FullName, name), text);

var manifest = Exporter.Compile([plan], start, observables, new ExportOptions { Circuits = 2, Seed = 1 }, circuit =>
    Save(circuit.FileName(CircuitFormat.Qasm), circuit.ToText(CircuitFormat.Qasm))
);
Save("manifest.json", manifest.ToJson().ToString());
Console.WriteLine($"Wrote {folder.GetFiles("*.qasm").Length} circuits to {folder.FullName}");

// Run the same plan on a simulator of our own.
var options = new RunOptions
{
    CustomBackend = new TinySimulator(),
    Shots = 4000,
    Seed = 1,
    Exact = true,
};
ObservableEstimate z = new EstimationRun(plan, start, observables, options).Execute().Points[0].Observables[0];
Console.WriteLine($"{z.Name} = {z.Estimate:F3} ± {z.StandardError:F3}; the true value is {z.Exact:F3}");

// A backend that is wrong shows up here.
return Math.Abs(z.Estimate - z.Exact!.Value) <= (4 * z.StandardError) + z.BiasBound ? 0 : 1;
