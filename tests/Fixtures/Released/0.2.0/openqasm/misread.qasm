OPENQASM 3.0;
include "stdgates.inc";
qubit[4] q;
gate g(tau) a { ry(tau) a; }
g(1.0) q[3];
