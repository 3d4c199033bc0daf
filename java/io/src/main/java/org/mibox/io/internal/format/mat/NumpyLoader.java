package org.mibox.io.internal.format.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.mibox.core.MiboxException;
import org.mibox.internal.Text;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;

/** Loads the arrays of a {@code .npy} or {@code .npz} file. A pickle is never looked into. */
final class NumpyLoader {
  private static final String MAGIC = "\223NUMPY";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int MOST_ARRAYS = 10_000;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=])([a-zA-Z])(\\d{0,6})");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d,L ]*)\\)");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
  private static final Map<String, Coding> CODINGS =
      Map.ofEntries(
          Map.entry("b1", Coding.UINT8),
          Map.entry("i1", Coding.INT8),
          Map.entry("u1", Coding.UINT8),
          Map.entry("i2", Coding.INT16),
          Map.entry("u2", Coding.UINT16),
          Map.entry("f2", Coding.UINT16),
          Map.entry("i4", Coding.INT32),
          Map.entry("u4", Coding.UINT32),
          Map.entry("i8", Coding.INT64),
          Map.entry("u8", Coding.UINT64),
          Map.entry("f4", Coding.FLOAT32),
          Map.entry("f8", Coding.FLOAT64));

  private final Budget budget;
  private final Map<String, Array> arrays = new LinkedHashMap<>();
  private final List<String> unread = new ArrayList<>();

  private NumpyLoader(Budget budget) {
    this.budget = budget;
  }

  static boolean recognises(String head) {
    return head.startsWith(MAGIC) || (head.startsWith("PK\3\4") && head.contains(".npy"));
  }

  /** The arrays by name. That of a {@code .npy} file is called {@code data}. */
  static Map<String, Array> load(RecordingBuilder builder, Bytes file) throws IOException {
    NumpyLoader loader = new NumpyLoader(new Budget(file.size()));
    try {
      if (file.head(MAGIC.length()).equals(MAGIC)) {
        loader.add("data", new DataInputStream(new BufferedInputStream(file.stream())));
      } else {
        loader.addArchive(file);
      }
    } catch (EOFException | ZipException | IllegalArgumentException e) {
      throw new MiboxException("the NumPy file is cut off or damaged; copy or save it again", e);
    }
    if (!loader.unread.isEmpty()) {
      String cause =
          String.join(", and ", loader.unread.stream().limit(5).toList())
              + "; save plain arrays of numbers or text, as in"
              + " np.savez(file, X=signal, y=classes, fs=rate)";
      if (loader.arrays.values().stream().noneMatch(NumpyLoader::mayBeSignal)) {
        throw new MiboxException(cause);
      }
      builder.warn(cause);
    }
    return loader.arrays;
  }

  private static boolean mayBeSignal(Array array) {
    return MatVariables.axes(array) >= 2;
  }

  private void addArchive(Bytes file) throws IOException {
    // A stream would take a cut between two arrays for the archive's end.
    long tail = Math.min(file.size(), LONGEST_HEADER);
    if (!new String(file.copy(file.size() - tail, tail), ISO_8859_1).contains("PK\5\6")) {
      throw new EOFException();
    }
    ZipInputStream zip = new ZipInputStream(new BufferedInputStream(file.stream()));
    int count = 0;
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (++count > MOST_ARRAYS) {
        throw new MiboxException("it has over " + MOST_ARRAYS + " arrays; stack them into one");
      }
      if (entry.getName().endsWith(".npy")) {
        add(entry.getName().replaceFirst("\\.npy$", ""), new DataInputStream(zip));
      }
    }
  }

  private static String header(DataInputStream in) throws IOException {
    String start = new String(in.readNBytes(MAGIC.length()), ISO_8859_1);
    int version = in.readUnsignedShort() >> 8;
    int length =
        version == 1 ? Character.reverseBytes(in.readChar()) : Integer.reverseBytes(in.readInt());
    if (!start.equals(MAGIC) || length < 0 || length > LONGEST_HEADER) {
      throw RecordingBuilder.damaged("an array has no header");
    }
    byte[] header = new byte[length];
    in.readFully(header);
    return new String(header, ISO_8859_1);
  }

  private void add(String name, DataInputStream in) throws IOException {
    String header = header(in);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    if (!shape.find() || !order.find()) {
      throw RecordingBuilder.damaged("the header of " + Text.quote(name) + " gives no shape");
    }
    String code = type.find() ? type.group(2) + type.group(3) : "";
    Coding coding = CODINGS.get(code);
    if (coding == null && !code.matches("[US][1-9]\\d*")) {
      unread.add(Text.quote(name) + whyUnread(code));
      return;
    }
    int[] sizes = sizes(shape.group(1));
    int width = Integer.parseInt(type.group(3)) * (code.startsWith("U") ? 4 : 1);
    double count = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    budget.spendOnArray(count * width);
    byte[] bytes = new byte[(int) (count * width)];
    in.readFully(bytes);
    boolean big = type.group(1).equals(">");
    IntUnaryOperator place =
        order.group(1).equals("True") ? i -> i * width : i -> rowMajor(i, sizes) * width;
    if (coding == null) {
      Charset charset =
          code.startsWith("S") ? UTF_8 : Charset.forName(big ? "UTF-32BE" : "UTF-32LE");
      budget.spend(count * Budget.BYTES_PER_ELEMENT);
      Cell texts = Mat5.newCell(sizes);
      for (int i = 0; i < texts.getNumElements(); i++) {
        texts.set(i, Mat5.newString(new String(bytes, place.applyAsInt(i), width, charset).trim()));
      }
      arrays.put(name, texts);
      return;
    }
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    IntToDoubleFunction values = i -> coding.get(buffer, place.applyAsInt(i));
    arrays.put(
        name,
        new MatrixView(
            sizes,
            coding == Coding.INT16 ? MatlabType.Int16 : MatlabType.Double,
            code.equals("f2") ? i -> half((int) values.applyAsDouble(i)) : values));
  }

  private static String whyUnread(String code) {
    return code.startsWith("O")
        ? " holds pickled objects, which are never read, as they can run code"
        : " holds records, dates or complex numbers, which are not read";
  }

  /** Two axes at least, and without the axis of length 1 that neural networks ask for. */
  private static int[] sizes(String shape) {
    int[] all =
        Arrays.stream(shape.split("[,L ]+"))
            .filter(size -> !size.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    int[] kept = Arrays.stream(all).filter(size -> size != 1 || all.length <= 3).toArray();
    return kept.length >= 2 ? kept : new int[] {kept.length == 0 ? 1 : kept[0], 1};
  }

  /** Where C's order puts the value that has this index in Fortran's. */
  private static int rowMajor(int index, int[] sizes) {
    int place = 0;
    int rest = index;
    for (int size : sizes) {
      place = place * size + rest % size;
      rest /= size;
    }
    return place;
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits >> 15 == 0 ? size : -size;
  }
}
