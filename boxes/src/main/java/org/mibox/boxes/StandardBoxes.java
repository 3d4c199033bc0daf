package org.mibox.boxes;

import java.util.List;
import java.util.stream.Stream;
import org.mibox.boxes.classify.GmmBox;
import org.mibox.boxes.classify.HierarchyBox;
import org.mibox.boxes.classify.KdeClassifierBox;
import org.mibox.boxes.classify.LdaBox;
import org.mibox.boxes.classify.LinearClassifierBox;
import org.mibox.boxes.classify.LogisticBox;
import org.mibox.boxes.classify.NormaliserBox;
import org.mibox.boxes.classify.SvmBox;
import org.mibox.boxes.classify.VoteBox;
import org.mibox.boxes.features.ConcatenateBox;
import org.mibox.boxes.features.FeatureSelectBox;
import org.mibox.boxes.features.MmiLinearBox;
import org.mibox.boxes.features.MmiNonlinearBox;
import org.mibox.boxes.features.PcaBox;
import org.mibox.boxes.features.StandardiseBox;
import org.mibox.boxes.features.WindowAverageBox;
import org.mibox.boxes.formula.ClipBox;
import org.mibox.boxes.formula.FormulaBox;
import org.mibox.boxes.formula.SignalFormulaBox;
import org.mibox.boxes.live.AppConnectorSinkBox;
import org.mibox.boxes.live.Bci2000SinkBox;
import org.mibox.boxes.live.Bci2000SourceBox;
import org.mibox.boxes.live.BrainFlowSourceBox;
import org.mibox.boxes.live.FieldTripSinkBox;
import org.mibox.boxes.live.FieldTripSourceBox;
import org.mibox.boxes.live.FileSourceBox;
import org.mibox.boxes.live.JsonLinesSinkBox;
import org.mibox.boxes.live.LslSinkBox;
import org.mibox.boxes.live.LslSourceBox;
import org.mibox.boxes.live.OpenVibeSinkBox;
import org.mibox.boxes.live.OpenVibeSourceBox;
import org.mibox.boxes.live.OscSinkBox;
import org.mibox.boxes.live.SerialSinkBox;
import org.mibox.boxes.live.SignalSharingSinkBox;
import org.mibox.boxes.live.SignalSharingSourceBox;
import org.mibox.boxes.live.SimSourceBox;
import org.mibox.boxes.live.UdpSinkBox;
import org.mibox.boxes.neutral.MdwtBox;
import org.mibox.boxes.neutral.MvBetaBox;
import org.mibox.boxes.neutral.PntBox;
import org.mibox.boxes.neutral.SuperDirichletBox;
import org.mibox.boxes.policy.ArtefactGateBox;
import org.mibox.boxes.policy.CommandBox;
import org.mibox.boxes.policy.DwellBox;
import org.mibox.boxes.policy.GuardBox;
import org.mibox.boxes.policy.SmoothBox;
import org.mibox.boxes.policy.ThresholdBox;
import org.mibox.boxes.riemann.MdmBox;
import org.mibox.boxes.riemann.RecentreBox;
import org.mibox.boxes.riemann.TangentSpaceBox;
import org.mibox.boxes.select.ChannelRankBox;
import org.mibox.boxes.select.CmiSelectBox;
import org.mibox.boxes.select.MiSelectBox;
import org.mibox.boxes.select.MrmrSelectBox;
import org.mibox.boxes.select.R2SelectBox;
import org.mibox.boxes.select.SdaSelectBox;
import org.mibox.boxes.signal.ArSpectrumBox;
import org.mibox.boxes.signal.BandPassBox;
import org.mibox.boxes.signal.BandPowerBox;
import org.mibox.boxes.signal.ChannelAverageBox;
import org.mibox.boxes.signal.ChannelSelectBox;
import org.mibox.boxes.signal.CropBox;
import org.mibox.boxes.signal.EpochBox;
import org.mibox.boxes.signal.FilterBankBox;
import org.mibox.boxes.signal.LaplacianBox;
import org.mibox.boxes.signal.MovingAverageBox;
import org.mibox.boxes.signal.NotchBox;
import org.mibox.boxes.signal.ReReferenceBox;
import org.mibox.boxes.signal.ResampleBox;
import org.mibox.boxes.signal.SpatialFilterBox;
import org.mibox.boxes.signal.TimeAverageBox;
import org.mibox.boxes.signal.ZeroPhaseBox;
import org.mibox.boxes.spatial.CovarianceBox;
import org.mibox.boxes.spatial.CspBox;
import org.mibox.boxes.spatial.ItfeBox;
import org.mibox.boxes.transfer.IntentBox;
import org.mibox.boxes.transfer.TransferBox;
import org.mibox.graph.box.Box;
import org.mibox.graph.box.BoxProvider;

/** Lists the boxes that come with mibox, in the order of the reference page. */
public final class StandardBoxes implements BoxProvider {
  @Override
  public List<Class<? extends Box>> boxes() {
    return Stream.concat(computing().stream(), sourcesAndSinks().stream()).toList();
  }

  private static List<Class<? extends Box>> computing() {
    return List.of(
        ResampleBox.class,
        ChannelSelectBox.class,
        ReReferenceBox.class,
        LaplacianBox.class,
        SpatialFilterBox.class,
        ChannelAverageBox.class,
        BandPassBox.class,
        NotchBox.class,
        FilterBankBox.class,
        MovingAverageBox.class,
        SignalFormulaBox.class,
        ClipBox.class,
        EpochBox.class,
        ArtefactGateBox.class,
        CropBox.class,
        ZeroPhaseBox.class,
        FormulaBox.class,
        TimeAverageBox.class,
        BandPowerBox.class,
        ArSpectrumBox.class,
        MdwtBox.class,
        CovarianceBox.class,
        GuardBox.class,
        RecentreBox.class,
        CspBox.class,
        ItfeBox.class,
        TangentSpaceBox.class,
        MmiLinearBox.class,
        MmiNonlinearBox.class,
        PcaBox.class,
        PntBox.class,
        StandardiseBox.class,
        ConcatenateBox.class,
        WindowAverageBox.class,
        FeatureSelectBox.class,
        R2SelectBox.class,
        SdaSelectBox.class,
        MrmrSelectBox.class,
        MiSelectBox.class,
        CmiSelectBox.class,
        ChannelRankBox.class,
        KdeClassifierBox.class,
        LdaBox.class,
        LinearClassifierBox.class,
        LogisticBox.class,
        SvmBox.class,
        GmmBox.class,
        MvBetaBox.class,
        SuperDirichletBox.class,
        MdmBox.class,
        TransferBox.class,
        IntentBox.class,
        HierarchyBox.class,
        VoteBox.class,
        NormaliserBox.class,
        SmoothBox.class,
        ThresholdBox.class,
        DwellBox.class,
        CommandBox.class);
  }

  private static List<Class<? extends Box>> sourcesAndSinks() {
    return List.of(
        OpenVibeSourceBox.class,
        FieldTripSourceBox.class,
        Bci2000SourceBox.class,
        SignalSharingSourceBox.class,
        LslSourceBox.class,
        BrainFlowSourceBox.class,
        FileSourceBox.class,
        SimSourceBox.class,
        JsonLinesSinkBox.class,
        LslSinkBox.class,
        FieldTripSinkBox.class,
        Bci2000SinkBox.class,
        SignalSharingSinkBox.class,
        AppConnectorSinkBox.class,
        OpenVibeSinkBox.class,
        OscSinkBox.class,
        UdpSinkBox.class,
        SerialSinkBox.class);
  }
}
