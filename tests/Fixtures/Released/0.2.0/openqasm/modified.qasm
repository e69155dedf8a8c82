OPENQASM 3.0;
include "stdgates.inc";
qubit[4] q;
ry(0.5) q[0];
ctrl @ ecr q[0], q[1], q[3];
ctrl @ r(0.3, 0.2) q[0], q[2];
