package org.mibox.io.internal.format.mat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mibox.core.MiboxException;
import org.mibox.io.internal.read.Bytes;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;

/** Loads a MAT file within a budget, since the library holds every variable in memory. */
final class MatLoader extends Mat5Reader {
  private final Budget budget;

  private MatLoader(Source source, Budget budget) {
    super(source);
    this.budget = budget;
    setBufferAllocator(budget);
    disableSubsystemProcessing();
  }

  /** The variables by name. */
  static Map<String, Array> load(Bytes file) throws IOException {
    Map<String, Array> variables = new LinkedHashMap<>();
    try {
      if (file.head(10).equals("MATLAB 7.3")) {
        return Hdf5Loader.load(file);
      }
      for (MatFile.Entry entry :
          new MatLoader(
                  Sources.wrapInputStream(new BufferedInputStream(file.stream())),
                  new Budget(file.size()))
              .readMat()
              .getEntries()) {
        variables.put(entry.getName(), entry.getValue());
      }
    } catch (MiboxException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The libraries report damage in many ways, and take some lengths on trust.
      throw new MiboxException("the MAT file is cut off or damaged; copy or save it again", e);
    }
    return variables;
  }

  private void spendOnElements(EntryHeader header, int each) {
    budget.spend(
        Arrays.stream(header.getDimensions())
            .asDoubleStream()
            .reduce((double) Budget.BYTES_PER_ELEMENT * Math.max(1, each), (a, b) -> a * b));
  }

  /** Names and sizes do not go through the allocator. */
  @Override
  protected Mat5Tag readTagWithExpectedType(Mat5Type type) throws IOException {
    Mat5Tag tag = super.readTagWithExpectedType(type);
    if (type != Mat5Type.Matrix) {
      budget.spend(tag.getNumBytes());
    }
    return tag;
  }

  @Override
  protected Array readCell(EntryHeader header) throws IOException {
    spendOnElements(header, 1);
    return super.readCell(header);
  }

  @Override
  protected Array[][] readValues(EntryHeader header, int fields, String[] names)
      throws IOException {
    spendOnElements(header, fields);
    return super.readValues(header, fields, names);
  }

  @Override
  protected Mat5Reader createChildReader(Source child) {
    return new MatLoader(child, budget);
  }
}
