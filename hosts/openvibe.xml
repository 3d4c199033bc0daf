<?xml version="1.0" encoding="UTF-8"?>
<!-- Start "mibox openvibe MODEL", and then play this. Link your feedback to the mibox box's outputs. -->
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
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>160</Value></Attribute>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>96</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000002)</Identifier>
      <Name>mibox</Name>
      <AlgorithmClassIdentifier>(0x15422959, 0x16304449)</AlgorithmClassIdentifier>
      <Inputs>
        <Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal</Name></Input>
        <Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
      </Inputs>
      <Outputs>
        <Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Labels</Name></Output>
        <Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Probabilities</Name></Output>
      </Outputs>
      <Settings>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Launch third party program</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
        <Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Executable path</Name><DefaultValue></DefaultValue><Value></Value></Setting>
        <Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Arguments</Name><DefaultValue></DefaultValue><Value></Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Port</Name><DefaultValue>59595</DefaultValue><Value>59595</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Automatic connection identifier</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
        <Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Custom connection identifier</Name><DefaultValue>mibox</DefaultValue><Value>mibox</Value></Setting>
        <Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Incoming connection timeout</Name><DefaultValue>60</DefaultValue><Value>60</Value></Setting>
        <Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Generator</Name><DefaultValue>false</DefaultValue><Value>false</Value></Setting>
      </Settings>
      <Attributes>
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>160</Value></Attribute>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>224</Value></Attribute>
      </Attributes>
    </Box>
    <Box>
      <Identifier>(0x6d69626f, 0x00000003)</Identifier>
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
        <Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>160</Value></Attribute>
        <Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>352</Value></Attribute>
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
      <Source><BoxIdentifier>(0x6d69626f, 0x00000002)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
      <Target><BoxIdentifier>(0x6d69626f, 0x00000003)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
    </Link>
  </Links>
</OpenViBE-Scenario>
