package org.mibox.graph.internal.cbox;

import com.sun.jna.IntegerType;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import org.jspecify.annotations.Nullable;

/** The structs of {@code mibox/box.h}. */
public final class Structs {
  static final int VERSION = 1;

  private Structs() {}

  /** A {@code size_t}, which on Windows is wider than a {@code long}. */
  public static final class Size extends IntegerType {
    public Size() {
      super(Native.SIZE_T_SIZE);
    }
  }

  /** A {@code size_t} that a function writes. */
  @Structure.FieldOrder("value")
  public static final class Count extends Structure implements Structure.ByReference {
    public Size value = new Size();
  }

  /** A {@code mibox_box}. */
  @Structure.FieldOrder({
    "version",
    "help",
    "input",
    "output",
    "settings",
    "settingCount",
    "shape",
    "process",
    "fit",
    "open",
    "reset",
    "close"
  })
  public static final class Box extends Structure {
    public int version;
    public @Nullable Pointer help;
    public int input;
    public int output;
    public @Nullable Pointer settings;
    public Size settingCount = new Size();
    public @Nullable Pointer shape;
    public @Nullable Pointer process;
    public @Nullable Pointer fit;
    public @Nullable Pointer open;
    public @Nullable Pointer reset;
    public @Nullable Pointer close;

    Box(Pointer at) {
      super(at);
    }
  }

  /** A {@code mibox_box_setting}. */
  @Structure.FieldOrder({"name", "help", "unit", "initial", "min", "max", "whole"})
  public static final class Setting extends Structure {
    public @Nullable Pointer name;
    public @Nullable Pointer help;
    public @Nullable Pointer unit;
    public double initial;
    public double min;
    public double max;
    public int whole;

    Setting(Pointer at) {
      super(at);
    }
  }

  /** A {@code mibox_box_shape}. */
  @Structure.FieldOrder({"size", "samples", "bands", "channels", "rate"})
  public static final class Shape extends Structure implements Structure.ByReference {
    public Size size = new Size();
    public Size samples = new Size();
    public Size bands = new Size();
    public Size channels = new Size();
    public double rate;
  }

  /** A {@code mibox_box_setup}. */
  @Structure.FieldOrder({"settings", "classes", "in", "out", "fitted", "fittedCount"})
  public static final class Setup extends Structure {
    public @Nullable Pointer settings;
    public Size classes = new Size();
    public @Nullable Shape in;
    public @Nullable Shape out;
    public @Nullable Pointer fitted;
    public Size fittedCount = new Size();
  }

  /** A {@code mibox_box_trials}. */
  @Structure.FieldOrder({"count", "items", "labels", "trials", "seed"})
  public static final class Trials extends Structure {
    public Size count = new Size();
    public @Nullable Pointer items;
    public @Nullable Pointer labels;
    public @Nullable Pointer trials;
    public long seed;
  }
}
