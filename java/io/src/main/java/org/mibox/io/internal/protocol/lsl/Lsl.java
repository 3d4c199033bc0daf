package org.mibox.io.internal.protocol.lsl;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mibox.io.internal.stream.OptionalLibrary;

/** liblsl's C interface. */
interface Lsl extends Library {
  int DOUBLE64 = 2;
  int STRING = 3;
  int TIMEOUT = -1;

  /** Loads the library once. */
  final class Loaded {
    private static @Nullable Lsl library;

    private Loaded() {}

    static synchronized Lsl get() {
      if (library == null) {
        library =
            OptionalLibrary.load(
                Lsl.class,
                "lsl_",
                "lsl",
                "MIBOX_LIBLSL",
                List.of("mne_lsl/lsl/lib", "pylsl/lib"),
                "run \"pip install mne-lsl\" or install liblsl from github.com/sccn/liblsl");
        LslSettings.findHidden(library);
      }
      return library;
    }
  }

  double localClock();

  /** From liblsl 1.17 on. */
  void setConfigContent(String content);

  void destroyString(Pointer text);

  @Nullable Pointer createStreaminfo(
      String name, String type, int channels, double rate, int format, String sourceId);

  void destroyStreaminfo(Pointer info);

  String getName(Pointer info);

  String getType(Pointer info);

  String getUid(Pointer info);

  String getSourceId(Pointer info);

  String getHostname(Pointer info);

  int getChannelCount(Pointer info);

  int getChannelFormat(Pointer info);

  double getNominalSrate(Pointer info);

  Pointer getDesc(Pointer info);

  Pointer createContinuousResolver(double forgetAfter);

  int resolverResults(Pointer resolver, Pointer[] infos, int capacity);

  void destroyContinuousResolver(Pointer resolver);

  Pointer createInlet(Pointer info, int bufferSeconds, int maxChunk, int recover);

  void openStream(Pointer inlet, double timeout, int[] error);

  void destroyInlet(Pointer inlet);

  @Nullable Pointer getFullinfo(Pointer inlet, double timeout, int[] error);

  double timeCorrection(Pointer inlet, double timeout, int[] error);

  double pullSampleD(Pointer inlet, double[] values, int count, double timeout, int[] error);

  double pullSampleStr(Pointer inlet, Pointer[] values, int count, double timeout, int[] error);

  NativeLong pullChunkD(
      Pointer inlet,
      double[] values,
      double[] stamps,
      NativeLong valueCapacity,
      NativeLong stampCapacity,
      double timeout,
      int[] error);

  @Nullable Pointer createOutlet(Pointer info, int chunk, int bufferSeconds);

  int pushChunkDtn(Pointer outlet, double[] values, NativeLong count, double[] stamps);

  int pushSampleStrt(Pointer outlet, String[] values, double stamp);

  int haveConsumers(Pointer outlet);

  void destroyOutlet(Pointer outlet);

  @Nullable Pointer child(@Nullable Pointer xml, String name);

  @Nullable Pointer nextSiblingN(@Nullable Pointer xml, String name);

  String childValueN(@Nullable Pointer xml, String name);

  Pointer appendChild(Pointer xml, String name);

  Pointer appendChildValue(Pointer xml, String name, String value);

  int empty(@Nullable Pointer xml);
}
