package org.mibox.io.internal.format.mat;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Struct;

/**
 * Loads a MAT file of version 7.3, which is HDF5, into the arrays that older versions give. Objects
 * and sparse or complex arrays become empty, and links to other files are never followed.
 */
final class Hdf5Loader {
  private static final int DEEPEST = 32;

  private final Budget budget;

  /** The items of cells and struct arrays lie in a group of their own, and are found by address. */
  private final Map<Long, Node> items = new HashMap<>();

  private final Map<Long, Array> loaded = new HashMap<>();

  private Hdf5Loader(Budget budget) {
    this.budget = budget;
  }

  static Map<String, Array> load(Bytes file) {
    Hdf5Loader loader = new Hdf5Loader(new Budget(file.size()));
    Map<String, Array> variables = new LinkedHashMap<>();
    // Its only resource is the channel, which the recording closes.
    HdfFile root = new HdfFile(file.channel());
    for (Node node : children(root)) {
      if (node.getName().equals("#refs#") && node instanceof Group group) {
        children(group).forEach(item -> loader.items.put(item.getAddress(), item));
      }
    }
    for (Node node : children(root)) {
      if (!node.getName().startsWith("#")) {
        variables.put(node.getName(), loader.array(node, 0));
      }
    }
    return variables;
  }

  private static List<Node> children(Group group) {
    return group.getChildren().values().stream().filter(node -> !node.isLink()).toList();
  }

  private static String className(Node node) {
    Attribute name = node.getAttribute("MATLAB_class");
    return name == null ? "" : String.valueOf(name.getData());
  }

  private Array array(Node node, int depth) {
    Array array = loaded.get(node.getAddress());
    if (array != null) {
      return array;
    }
    if (depth > DEEPEST) {
      throw RecordingBuilder.damaged("its variables are nested over " + DEEPEST + " deep");
    }
    budget.spend(Budget.BYTES_PER_ELEMENT);
    if (List.of("MATLAB_empty", "MATLAB_sparse", "MATLAB_object_decode").stream()
        .anyMatch(node.getAttributes()::containsKey)) {
      array = Mat5.EMPTY_MATRIX;
    } else {
      array = node instanceof Group group ? struct(group, depth) : values((Dataset) node, depth);
    }
    loaded.put(node.getAddress(), array);
    return array;
  }

  /** In an array of structs, each field is a list of references that has no class. */
  private Array struct(Group group, int depth) {
    Map<String, Array> fields = new LinkedHashMap<>();
    boolean many = true;
    for (Node field : children(group)) {
      Array value = array(field, depth + 1);
      fields.put(field.getName(), value);
      many &= value instanceof Cell && className(field).isEmpty();
    }
    if (!many || fields.isEmpty()) {
      Struct struct = Mat5.newStruct();
      fields.forEach(struct::set);
      return struct;
    }
    Struct struct = Mat5.newStruct(fields.values().iterator().next().getDimensions());
    budget.spend((double) Long.BYTES * struct.getNumElements() * fields.size());
    fields.forEach(
        (name, cell) ->
            IntStream.range(0, struct.getNumElements())
                .forEach(i -> struct.set(name, i, ((Cell) cell).get(i))));
    return struct;
  }

  private Array values(Dataset data, int depth) {
    if (data.isEmpty() || data.isCompound() || data.isVariableLength()) {
      return Mat5.EMPTY_MATRIX;
    }
    // HDF5 lists the axes from the slowest to the fastest, and MATLAB the other way round.
    int[] stored = data.getDimensions();
    int[] sizes = new int[Math.max(2, stored.length)];
    Arrays.setAll(sizes, i -> i < stored.length ? stored[stored.length - 1 - i] : 1);
    double count = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    budget.spendOnArray(count * data.getDataType().getSize());
    // The library holds the bytes while it makes numbers of them.
    budget.spend(count * data.getDataType().getSize());
    Object flat = data.getDataFlat();
    if (data.getDataType() instanceof Reference && flat instanceof long[] addresses) {
      Cell cell = Mat5.newCell(sizes);
      for (int i = 0; i < addresses.length; i++) {
        Node item = items.get(addresses[i]);
        cell.set(i, item == null ? Mat5.EMPTY_MATRIX : array(item, depth + 1));
      }
      return cell;
    }
    if (!flat.getClass().getComponentType().isPrimitive()) {
      return Mat5.EMPTY_MATRIX;
    }
    IntToDoubleFunction numbers = numbers(flat);
    if (className(data).equals("char")) {
      Char text = Mat5.newChar(sizes);
      IntStream.range(0, (int) count)
          .forEach(i -> text.setChar(i, (char) numbers.applyAsDouble(i)));
      return text;
    }
    return new MatrixView(
        sizes, className(data).equals("int16") ? MatlabType.Int16 : MatlabType.Double, numbers);
  }

  private static IntToDoubleFunction numbers(Object flat) {
    if (flat instanceof double[] doubles) {
      return i -> doubles[i];
    }
    return flat instanceof float[] floats
        ? i -> floats[i]
        : i -> java.lang.reflect.Array.getDouble(flat, i);
  }
}
