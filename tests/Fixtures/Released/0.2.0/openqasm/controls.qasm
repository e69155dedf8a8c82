OPENQASM 3.0;
include "stdgates.inc";
qubit[10] q;
x q[0:7]; h q[8];
ctrl(9) @ x q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7], q[8], q[9];
