package org.mibox.io.internal.format.fif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.io.internal.encoding.Coding;
import org.mibox.io.internal.read.Bytes;
import org.mibox.io.internal.read.RecordingBuilder;

/** A node of a FIF file's tree, with the places of its tags. */
final class FifBlock {
  private static final int HEADER_BYTES = 16;
  private static final int BLOCK_START = 104;
  private static final int BLOCK_END = 105;
  private static final int DEEPEST = 64;
  private static final Pattern REFERENCE = Pattern.compile("&#([0-9]{3,6});");
  private static final int MOST_TAGS = 2_000_000;

  /** A value of some kind, whose bytes begin at {@code position}. */
  record Tag(Bytes file, int kind, int type, long position, int size) {
    /** The type's upper half says whether it is a matrix. */
    Coding coding() {
      return switch (type & 0xffff) {
        case 2, 16 -> Coding.INT16;
        case 3 -> Coding.INT32;
        case 4 -> Coding.FLOAT32;
        case 5 -> Coding.FLOAT64;
        case 20, 21 ->
            throw new MiboxException("its values are complex numbers; save their real part");
        default -> throw RecordingBuilder.damaged("tag " + kind + " does not hold numbers");
      };
    }

    ByteBuffer bytes() throws IOException {
      return ByteBuffer.wrap(file.copy(position, size));
    }

    double[] numbers() throws IOException {
      double[] numbers = new double[bytes().limit() / coding().bytes];
      coding().copy(bytes(), 0, numbers.length, numbers, 0, 1);
      return numbers;
    }

    double number() throws IOException {
      return Arrays.stream(numbers()).findFirst().orElse(Double.NaN);
    }
  }

  final List<Tag> tags = new ArrayList<>();

  /** Whether the file ends before this block does. */
  boolean cut;

  private final int kind;
  private final List<FifBlock> children = new ArrayList<>();

  private FifBlock(int kind) {
    this.kind = kind;
  }

  /** The tree of a file's whole tags. */
  static FifBlock root(Bytes file) throws IOException {
    Deque<FifBlock> open = new ArrayDeque<>(List.of(new FifBlock(0)));
    // Tags that were added later lie at the end, so jumps lead both ways.
    Set<Integer> jumps = new HashSet<>();
    long position = 0;
    for (int count = 0; position >= 0 && position + HEADER_BYTES <= file.size(); count++) {
      ByteBuffer header = file.at(position, HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
      Tag tag =
          new Tag(file, header.getInt(), header.getInt(), position + HEADER_BYTES, header.getInt());
      int next = header.getInt();
      long end = tag.position + tag.size;
      if (tag.size < 0 || (next > 0 && !jumps.add(next)) || open.size() > DEEPEST) {
        throw RecordingBuilder.damaged("its tags make no sense from byte " + position + " on");
      }
      if (count > MOST_TAGS) {
        throw new MiboxException("it has over " + MOST_TAGS + " tags; save it again with MNE");
      }
      if (end > file.size()) {
        break;
      }
      add(tag, open);
      position = next == 0 ? end : next;
    }
    open.forEach(block -> block.cut = open.size() > 1);
    return open.getLast();
  }

  private static void add(Tag tag, Deque<FifBlock> open) throws IOException {
    if (tag.kind == BLOCK_START) {
      FifBlock block = new FifBlock((int) tag.number());
      open.getFirst().children.add(block);
      open.push(block);
    } else if (tag.kind != BLOCK_END) {
      open.getFirst().tags.add(tag);
    } else if (open.size() > 1) {
      open.pop();
    }
  }

  /** The blocks of a kind within this one, at any depth. */
  List<FifBlock> blocks(int wanted) {
    return children.stream()
        .flatMap(child -> child.kind == wanted ? Stream.of(child) : child.blocks(wanted).stream())
        .toList();
  }

  Optional<FifBlock> block(int... kinds) {
    return Arrays.stream(kinds).boxed().flatMap(wanted -> blocks(wanted).stream()).findFirst();
  }

  List<Tag> tags(int wanted) {
    return tags.stream().filter(tag -> tag.kind == wanted).toList();
  }

  /** The values of the first tag of a kind; none if there is no such tag. */
  double[] numbers(int wanted) throws IOException {
    List<Tag> found = tags(wanted);
    return found.isEmpty() ? new double[0] : found.get(0).numbers();
  }

  double number(int wanted, double otherwise) throws IOException {
    return Arrays.stream(numbers(wanted)).findFirst().orElse(otherwise);
  }

  String text(int wanted) throws IOException {
    List<Tag> found = tags(wanted);
    // MNE writes what Latin-1 lacks as XML does.
    return REFERENCE
        .matcher(found.isEmpty() ? "" : decode(found.get(0).bytes()))
        .replaceAll(
            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1)))));
  }

  /** A list that colons part. */
  List<String> names(int wanted) throws IOException {
    return Arrays.stream(text(wanted).split(":", -1))
        .map(name -> name.replace("{COLON}", ":"))
        .toList();
  }

  /** The format prescribes Latin-1, but some writers use UTF-8. */
  static String decode(ByteBuffer bytes) {
    try {
      return UTF_8.newDecoder().decode(bytes.duplicate()).toString();
    } catch (CharacterCodingException e) {
      return ISO_8859_1.decode(bytes).toString();
    }
  }
}
