<?xml version="1.0" encoding="UTF-8"?>
<!-- Calibration, training and feedback in one run. It needs the metabox mibox.mxb, and graz.lua beside it. -->
<OpenViBE-Scenario>
  <FormatVersion>2</FormatVersion>
  <Creator>mibox</Creator>
  <CreatorVersion>3.4.0</CreatorVersion>
  <Boxes>
    <Box>
      <Identifier>(0x6d69626f, 0x00000001)</Identifier>
      <Name>Acquisition client</Name>
      <AlgorithmClassIdentifier>(0x35d225cb, 0x3e6e3a5f)</AlgorithmClassIdentifier>
      <Outputs>
        <Output><TypeIdentifier>(0x403488e7, 0x565d70b6)</TypeIdentifier><Name>Experiment information</Name></Output>
        <Output><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal stream</Name></Output>
        <Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Output>
        <Output><TypeIdentifier>(0x013df452, 0xa3a8879a)</TypeIdentifier><Name>Channel localisation</Name></Output>
        <Output><TypeIdentifier>(0x6ab26b81, 0x0f8c02f3)</TypeIdentifier><Name>Channel units</Name></Output>
      </Outputs>
      <Settings>
        <Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Acquisition server hostname</Name><DefaultValue>localhost</DefaultValue><Value>localhost</Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Acquisition server port</Name><DefaultValue>1024</DefaultValue><Value>1024</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>160</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>96</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x0d4656c0, 0xc95b1fa8)</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000002)</Identifier>
      <Name>mibox</Name>
      <AlgorithmClassIdentifier>(0xfe420cb6, 0x5f2ba4c3)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal</Name></Input>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
      </Inputs>
      <Outputs>
        <Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Labels</Name></Output>
        <Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Probabilities</Name></Output>
      </Outputs>
      <Settings>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Port</Name><DefaultValue>59595</DefaultValue><Value>59595</Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Seconds to wait for mibox</Name><DefaultValue>60</DefaultValue><Value>60</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>256</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>208</Value></Attribute>
        <Attribute><Identifier>(0x198dd621, 0xab7f153f)</Identifier><Value>(0x6d69626f, 0x78000001)</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x6d69626f, 0x78000002)</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000003)</Identifier>
      <Name>Cues</Name>
      <AlgorithmClassIdentifier>(0x0b5a2787, 0x02750621)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>From mibox</Name></Input>
      </Inputs>
      <Outputs>
        <Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Output>
      </Outputs>
      <Settings>
        <Setting><TypeIdentifier>(0xb0d0db45, 0x49cbc34a)</TypeIdentifier><Name>Lua Script</Name><DefaultValue>${Player_ScenarioDirectory}/graz.lua</DefaultValue><Value>${Player_ScenarioDirectory}/graz.lua</Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Calibration trials of each class</Name><DefaultValue>20</DefaultValue><Value>20</Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Feedback trials of each class</Name><DefaultValue>20</DefaultValue><Value>20</Value></Setting>
        <Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Imagery (s)</Name><DefaultValue>5</DefaultValue><Value>5</Value></Setting>
        <Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Rest (s)</Name><DefaultValue>20</DefaultValue><Value>20</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>256</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>320</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xd6e3f48b, 0xbee3523a)</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000004)</Identifier>
      <Name>Graz visualization</Name>
      <AlgorithmClassIdentifier>(0x00dd290d, 0x5f142820)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
        <Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Amplitude</Name></Input>
      </Inputs>
      <Settings>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Show instruction</Name><DefaultValue>true</DefaultValue><Value>true</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Show feedback</Name><DefaultValue>true</DefaultValue><Value>true</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Delay feedback</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Show accuracy</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Predictions to integrate</Name><DefaultValue>1</DefaultValue><Value>1</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Positive feedback only</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>352</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>432</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x60662001, 0xbee8820f)</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000005)</Identifier>
      <Name>Stop at the end</Name>
      <AlgorithmClassIdentifier>(0x5f426dce, 0x08456e13)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
      </Inputs>
      <Settings>
        <Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Stimulation name</Name><DefaultValue>OVTK_StimulationId_ExperimentStop</DefaultValue><Value>OVTK_StimulationId_ExperimentStop</Value></Setting>
        <Setting><TypeIdentifier>(0xcc14d8d6, 0xf27ecb73)</TypeIdentifier><Name>Action to perform</Name><DefaultValue>Stop</DefaultValue><Value>Stop</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>160</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>432</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x568d148e, 0x650792b3)</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000006)</Identifier>
      <Name>Keep the signal</Name>
      <AlgorithmClassIdentifier>(0x09c92218, 0x7c1216f8)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal</Name></Input>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
      </Inputs>
      <Settings>
        <Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>${Player_ScenarioDirectory}/signal-$core{date}-$core{time}.ov</DefaultValue><Value>${Player_ScenarioDirectory}/signal-$core{date}-$core{time}.ov</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Use compression</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>64</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>208</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x89a08108, 0xc8d1fac1)</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000007)</Identifier>
      <Name>Keep the decisions</Name>
      <AlgorithmClassIdentifier>(0x09c92218, 0x7c1216f8)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Labels</Name></Input>
        <Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Probabilities</Name></Input>
      </Inputs>
      <Settings>
        <Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>${Player_ScenarioDirectory}/decisions-$core{date}-$core{time}.ov</DefaultValue><Value>${Player_ScenarioDirectory}/decisions-$core{date}-$core{time}.ov</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Use compression</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>464</Value></Attribute>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>320</Value></Attribute>
        <Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x89a08108, 0xc8d1fac1)</Value></Attribute>
      </Attributes>
    </Box>
  </Boxes>
  <Links>
    <Link>
      <Identifier>(0x6d69626f, 0x00000100)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000001)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000101)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000001)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000102)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000003)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000103)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000003)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000004)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000104)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000004)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000105)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000003)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000005)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000106)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000001)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000006)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000107)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000001)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000006)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000108)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000007)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
    </Link>
    <Link>
      <Identifier>(0x6d69626f, 0x00000109)</Identifier>
      <Source><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000007)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
    </Link>
  </Links>
  <Comments>
    <Comment>
      <Identifier>(0x6d69626f, 0x00000200)</Identifier>
      <Text>1. Play the Acquisition Server on this computer.&#10;2. Start: mibox openvibe default -o me.json&#10;3. Play this scenario.&#10;The Graz box tags the server's stream, and so the cues reach mibox.</Text>
      <Attributes>
        <Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>608</Value></Attribute>
        <Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>128</Value></Attribute>
      </Attributes>
    </Comment>
  </Comments>
  <Metadata>
    <Entry>
      <Identifier>(0x6d69626f, 0x00000204)</Identifier>
      <Type>(0x3bcce5d2, 0x43f2d968)</Type>
      <Data>[{"boxIdentifier":"(0xffffffff, 0xffffffff)","childCount":1,"height":600,"identifier":"(0x6d69626f, 0x00000201)","index":0,"name":"Graz","parentIdentifier":"(0xffffffff, 0xffffffff)","type":1,"width":800},{"boxIdentifier":"(0xffffffff, 0xffffffff)","childCount":1,"identifier":"(0x6d69626f, 0x00000202)","index":0,"name":"Cues","parentIdentifier":"(0x6d69626f, 0x00000201)","type":2},{"boxIdentifier":"(0x6d69626f, 0x00000004)","childCount":0,"identifier":"(0x6d69626f, 0x00000203)","index":0,"parentIdentifier":"(0x6d69626f, 0x00000202)","type":3}]</Data>
    </Entry>
  </Metadata>
</OpenViBE-Scenario>
