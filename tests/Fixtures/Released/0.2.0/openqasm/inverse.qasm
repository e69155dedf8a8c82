OPENQASM 3.0;
include "stdgates.inc";
qubit[4] q;
h q[0]; h q[1]; ry(1.1) q[2];
inv @ c3sqrtx q[0], q[1], q[2], q[3];
