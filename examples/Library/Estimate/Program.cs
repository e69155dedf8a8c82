using TrotterLcu.Sampling.Circuits;
using TrotterLcu.Sampling.Hamiltonians;
using TrotterLcu.Sampling.Planning;
using TrotterLcu.Simulation.Estimation;

using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var chain = Models.Heisenberg(qubits: 8);
var options = new PlanOptions { TargetError = 1e-4 };
PlanSummary plan = new Planner(chain, options).Plan(time: 1, stop.Token).Summary;
Console.WriteLine(
    $"{plan.Method} in {plan.Segments} segments: {plan.Rotations:F0} rotations, error at most {plan.ErrorBound:E1}"
);

var estimator = new Estimator(chain, options, new RunOptions { Precision = 0.01, Seed = 1 });
Observable[] observables = [new("Z0", HamiltonianFile.Parse("Z0").Sum)];
RunResult result = estimator.Run(
    ProductState.Parse("neel", 8),
    times: [1],
    observables,
    done => Console.Error.Write($"{done:P0}\r"),
    stop.Token
);
ObservableEstimate z = result.Points[0].Observables[0];
Console.WriteLine($"{z.Name} = {z.Estimate:F3} ± {z.StandardError:F3}, from {z.Shots} shots");
