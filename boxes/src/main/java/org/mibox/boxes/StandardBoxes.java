package org.mibox.boxes;

import java.util.List;
import org.mibox.boxes.classify.HierarchyBox;
import org.mibox.boxes.classify.KdeClassifierBox;
import org.mibox.boxes.classify.LdaBox;
import org.mibox.boxes.classify.VoteBox;
import org.mibox.boxes.features.ConcatenateBox;
import org.mibox.boxes.features.MmiLinearBox;
import org.mibox.boxes.features.MmiNonlinearBox;
import org.mibox.boxes.signal.BandPassBox;
import org.mibox.boxes.signal.ChannelSelectBox;
import org.mibox.boxes.signal.EpochBox;
import org.mibox.boxes.signal.FilterBankBox;
import org.mibox.boxes.signal.NotchBox;
import org.mibox.boxes.signal.ReReferenceBox;
import org.mibox.boxes.spatial.CovarianceBox;
import org.mibox.boxes.spatial.CspBox;
import org.mibox.graph.box.Box;
import org.mibox.graph.box.BoxProvider;

/** Lists the boxes that come with mibox, in the order of the reference page. */
public final class StandardBoxes implements BoxProvider {
  @Override
  public List<Class<? extends Box>> boxes() {
    return List.of(
        ChannelSelectBox.class,
        ReReferenceBox.class,
        BandPassBox.class,
        NotchBox.class,
        FilterBankBox.class,
        EpochBox.class,
        CovarianceBox.class,
        CspBox.class,
        MmiLinearBox.class,
        MmiNonlinearBox.class,
        ConcatenateBox.class,
        KdeClassifierBox.class,
        LdaBox.class,
        HierarchyBox.class,
        VoteBox.class);
  }
}
