package org.mibox.io.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mibox.core.MiboxException;
import org.mibox.core.signal.Event;
import org.mibox.internal.Text;

/** Finds the encoding of text that is neither Unicode nor Western, or says that it cannot. */
public final class CodePage {
  private static final int SAMPLE = 1 << 16;
  private static final List<String> EAST_ASIAN = List.of("GBK", "Shift_JIS", "EUC-KR");

  /** The bytes of one code page are mostly valid in the others, but do not spell a cue there. */
  private static final Pattern CUES =
      Pattern.compile("(?s)[左右双両][手脚足]|休息|休憩|安静|静息|想象|想像|왼[손쪽발]|오른|휴식|양[손발]|^(?=.*左)(?=.*右)");

  /** Western words have no three accents in a row, and no two that stand apart from letters. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "[\\x80-\\xff]{3}|(?<![A-Za-z])[\\x81-\\x9f\\xb0-\\xff][\\xa1-\\xff](?![A-Za-z])"
              + "|[\\x81\\x83\\x88\\x89\\x8d\\x8f\\x90][\\x40-\\xfc]"
              + "|[\\x82-\\x8e\\x95-\\x9f][\\x40-\\xfc][\\x81-\\x8e\\x95-\\x9f]");

  private final RecordingBuilder builder;

  public CodePage(RecordingBuilder builder) {
    this.builder = builder;
  }

  /** The encoding that {@code --encoding} names. */
  public static Charset named(String name) {
    try {
      // Java gives these two names to IBM's code pages, and everyone else to Microsoft's.
      return Charset.forName(name.toLowerCase(Locale.ROOT).replaceFirst("^cp(932|949)$", "ms$1"));
    } catch (IllegalArgumentException e) {
      throw new MiboxException(
          "the encoding "
              + Text.quote(name)
              + " is unknown; give one such as GBK, Shift_JIS, EUC-KR, Big5 or windows-1251",
          e);
    }
  }

  /** The encoding of a text file; none where UTF-8, and else Windows-1252, is to be read. */
  Optional<Charset> of(Bytes file) throws IOException {
    StringBuilder sample = new StringBuilder();
    int before = ' ';
    boolean kept = false;
    for (long at = 0; at < file.size() && sample.length() < SAMPLE; at += SAMPLE) {
      for (byte value : file.copy(at, Math.min(SAMPLE, file.size() - at))) {
        // Each run of high bytes is kept with its neighbours, as one may end a character.
        if (value < 0 && !kept) {
          sample.append(' ').append((char) before);
        }
        kept = value < 0 || before < 0;
        if (kept) {
          sample.append((char) (value & 0xff));
        }
        before = value;
      }
    }
    return of(sample.length() < SAMPLE ? sample.toString() : wholeRuns(sample));
  }

  private static String wholeRuns(StringBuilder sample) {
    return sample.substring(0, Math.max(0, sample.lastIndexOf(" ")));
  }

  /** As for a file, from bytes that are given as one character each. */
  public Optional<Charset> of(String bytes) {
    Optional<String> unicode = decode(bytes, UTF_8);
    // A few pairs of bytes are UTF-8 by chance; longer characters and the micro sign are not.
    if (bytes.chars().allMatch(c -> c < 0x80)
        || unicode.filter(text -> text.chars().anyMatch(c -> c >= 0x800 || c == 'µ')).isPresent()) {
      return Optional.empty();
    }
    if (builder.option("encoding").isPresent()) {
      return given();
    }
    if (unicode.isPresent()) {
      return Optional.empty();
    }
    List<String> sure =
        EAST_ASIAN.stream()
            .filter(Charset::isSupported)
            .filter(name -> decode(bytes, named(name)).filter(CUES.asPredicate()).isPresent())
            .toList();
    if (sure.size() == 1) {
      builder.warn("read its text as " + sure.get(0) + "; --encoding names another encoding");
      return Optional.of(named(sure.get(0)));
    }
    if (Stream.of(bytes.split(" "))
        .anyMatch(word -> FOREIGN.matcher(word).find() && decode(word, UTF_8).isEmpty())) {
      builder.warn(
          "some text is not UTF-8, and seems not to be Windows-1252 as it was read; save it as"
              + " UTF-8, or give --encoding with GBK, Shift_JIS, EUC-KR or another name");
    }
    return Optional.empty();
  }

  /** UTF-16 shows by itself, and no format has it where bytes are read singly. */
  private Optional<Charset> given() {
    return builder
        .option("encoding")
        .map(CodePage::named)
        .filter(charset -> new String("a,1".getBytes(US_ASCII), charset).equals("a,1"));
  }

  /** Decodes again the names and labels that a binary format's reader took for Latin-1. */
  public void mendNames() {
    String sample =
        Stream.concat(
                builder.columns.stream().map(column -> column.name),
                builder.events.stream().map(Event::label))
            .distinct()
            .filter(CodePage::isLatin)
            .limit(SAMPLE)
            .collect(Collectors.joining(" "));
    of(sample)
        .ifPresent(
            charset -> {
              UnaryOperator<String> mend = text -> mend(text, charset);
              builder.columns.forEach(column -> column.name = mend.apply(column.name));
              builder.events.replaceAll(
                  event -> new Event(event.onset(), event.duration(), mend.apply(event.label())));
            });
  }

  private static String mend(String text, Charset charset) {
    if (isLatin(text)) {
      return decode(text, charset).orElse(text);
    }
    boolean unicodeByChance =
        text.chars().allMatch(c -> c < 0x800)
            && charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() > 1;
    return unicodeByChance
        ? decode(new String(text.getBytes(UTF_8), ISO_8859_1), charset).orElse(text)
        : text;
  }

  private static boolean isLatin(String text) {
    return text.chars().allMatch(c -> c <= 0xff);
  }

  private static Optional<String> decode(String bytes, Charset charset) {
    try {
      return Optional.of(
          charset.newDecoder().decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1))).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
