format: {version: '0.3'}
problem_description:
- n_orbitals: 2
  n_electrons: 2
  coulomb_repulsion: {units: hartree, value: 0.0}
  hamiltonian:
    one_electron_integrals:
      values:
      - {key: [2, 1], value: -1.0}
    two_electron_integrals:
      index_convention: mulliken
      symmetry: {permutation: eightfold}
      values:
      - {key: [1, 1, 1, 1], value: 4.0}
      - {key: [2, 2, 2, 2], value: 4.0}
