package io.lagzero.theory.tangent;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;

/** The eigenvalues of a positive definite matrix, least first, and its orthonormal eigenvectors. */
final class Eigensystem {
  final double[] values;
  final double[][] vectors;

  private Eigensystem(EigenDecomposition_F64<DMatrixRMaj> eigen) {
    List<Integer> order = IntStream.range(0, eigen.getNumberOfEigenvalues()).boxed()
        .sorted(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real)).toList();
    values = order.stream().mapToDouble(i -> eigen.getEigenvalue(i).real).toArray();
    vectors = order.stream().map(i -> eigen.getEigenVector(i).getData()).toArray(double[][]::new);
  }

  /** Null if the symmetric matrix is not found to be positive definite. */
  static @Nullable Eigensystem of(double[][] matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.length, true, true);
    Eigensystem system = eigen.decompose(new DMatrixRMaj(matrix)) ? new Eigensystem(eigen) : null;
    return system != null && system.values[0] > 0 ? system : null;
  }
}
