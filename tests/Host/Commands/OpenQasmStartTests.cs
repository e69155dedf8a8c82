using System.Text.Json.Nodes;
using TrotterLcu.Tests.AzureQuantum;

namespace TrotterLcu.Tests.Host.Commands;

public class OpenQasmStartTests : AzureSession
{
    [Fact]
    public void WhatWasDroppedOrDecidedReachesTheUser()
    {
        File.WriteAllText(
            Folder["start.qasm"],
            "qubit[2] q;\r\nreset q;\r\nrx(3/2) q[0];\r\nbit[2] c = measure q;\r\n"
        );
        string run =
            $"run --terms \"Z0 Z1\" --state \"{Folder["start.qasm"]}\" --time 0 --observable Z0 --readout expectation";
        (int code, string output, string error) = CommandLine.Run(run + " --json");

        string notes = string.Join(' ', error.Split((char[])[' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(0, code);
        Assert.Contains("Line 3, column 5: a quotient of whole numbers", notes);
        Assert.Contains("The opening resets of 2 qubits were dropped", notes);
        Assert.Contains("The final measurements of 2 qubits were dropped", notes);
        JsonNode observable = JsonNode.Parse(output)!["points"]![0]!["observables"]![0]!;
        Assert.Equal(Math.Cos(1.5), (double)observable["estimate"]!, 1e-12);
    }
}
