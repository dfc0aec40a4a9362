<?xml version="1.0" encoding="UTF-8"?>
<!-- Made by sample_models/make.py, with forces from PyNite. Units: mm, kN, kNm. -->
<model xmlns="urn:weldrules:model:1" name="Frame">
  <nodes>
    <node id="L0" x="0" y="0" z="0"/>
    <node id="L1" x="0" y="0" z="2800"/>
    <node id="L2" x="0" y="0" z="4000"/>
    <node id="R0" x="6000" y="0" z="0"/>
    <node id="R1" x="6000" y="0" z="2800"/>
    <node id="R2" x="6000" y="0" z="4000"/>
    <node id="L1-tip" x="620" y="0" z="2800"/>
    <node id="R1-tip" x="5580" y="0" z="2800"/>
  </nodes>
  <members>
    <member id="CL1" start="L0" end="L1" section="HEB 240" grade="S355"/>
    <member id="CL2" start="L1" end="L2" section="HEB 240" grade="S355"/>
    <member id="CR1" start="R0" end="R1" section="HEB 240" grade="S355"/>
    <member id="CR2" start="R1" end="R2" section="HEB 240" grade="S355"/>
    <member id="B1" start="L2" end="R2" section="IPE 330" grade="S355"/>
    <member id="K1" start="L1" end="L1-tip" section="IPE 220" grade="S355"/>
    <member id="K2" start="R1" end="R1-tip" section="PL 12x240" grade="S690"/>
  </members>
  <loadings>
    <loading id="G" kind="case"/>
    <loading id="Q" kind="case"/>
    <loading id="W" kind="case"/>
    <loading id="ULS-imposed" kind="uls"><term loading="G" factor="1.35"/><term loading="Q" factor="1.5"/><term loading="W" factor="0.9"/></loading>
    <loading id="ULS-wind" kind="uls"><term loading="G" factor="1.35"/><term loading="Q" factor="1.05"/><term loading="W" factor="1.5"/></loading>
    <loading id="SLS-frequent" kind="sls-frequent"><term loading="G" factor="1"/><term loading="Q" factor="0.5"/></loading>
  </loadings>
  <forces>
    <force member="CL1" x="0" loading="G" N="-66" Vz="18.373" My="-24.371"/>
    <force member="CL1" x="2800" loading="G" N="-66" Vz="18.373" My="27.072"/>
    <force member="CL1" x="0" loading="Q" N="-133.063" Vz="32.043" My="-37.976"/>
    <force member="CL1" x="2800" loading="Q" N="-133.063" Vz="32.043" My="51.746"/>
    <force member="CL1" x="0" loading="W" N="5.352" Vz="-10.045" My="24.07"/>
    <force member="CL1" x="2800" loading="W" N="5.352" Vz="-10.045" My="-4.055"/>
    <force member="CL2" x="0" loading="G" N="-66" Vz="18.373" My="27.072"/>
    <force member="CL2" x="1200" loading="G" N="-66" Vz="18.373" My="49.119"/>
    <force member="CL2" x="0" loading="Q" N="-83.063" Vz="32.043" My="20.746"/>
    <force member="CL2" x="1200" loading="Q" N="-83.063" Vz="32.043" My="59.197"/>
    <force member="CL2" x="0" loading="W" N="5.352" Vz="-10.045" My="-4.055"/>
    <force member="CL2" x="1200" loading="W" N="5.352" Vz="-10.045" My="-16.109"/>
    <force member="CR1" x="0" loading="G" N="-66" Vz="-18.373" My="24.371"/>
    <force member="CR1" x="2800" loading="G" N="-66" Vz="-18.373" My="-27.072"/>
    <force member="CR1" x="0" loading="Q" N="-134.937" Vz="-32.043" My="42.356"/>
    <force member="CR1" x="2800" loading="Q" N="-134.937" Vz="-32.043" My="-47.366"/>
    <force member="CR1" x="0" loading="W" N="-5.352" Vz="-9.955" My="23.815"/>
    <force member="CR1" x="2800" loading="W" N="-5.352" Vz="-9.955" My="-4.06"/>
    <force member="CR2" x="0" loading="G" N="-66" Vz="-18.373" My="-27.072"/>
    <force member="CR2" x="1200" loading="G" N="-66" Vz="-18.373" My="-49.119"/>
    <force member="CR2" x="0" loading="Q" N="-84.937" Vz="-32.043" My="-26.366"/>
    <force member="CR2" x="1200" loading="Q" N="-84.937" Vz="-32.043" My="-64.818"/>
    <force member="CR2" x="0" loading="W" N="-5.352" Vz="-9.955" My="-4.06"/>
    <force member="CR2" x="1200" loading="W" N="-5.352" Vz="-9.955" My="-16.006"/>
    <force member="B1" x="0" loading="G" N="-18.373" Vz="-66" My="49.119"/>
    <force member="B1" x="3000" loading="G" N="-18.373" My="-49.881"/>
    <force member="B1" x="6000" loading="G" N="-18.373" Vz="66" My="49.119"/>
    <force member="B1" x="0" loading="Q" N="-32.043" Vz="-83.063" My="59.197"/>
    <force member="B1" x="3000" loading="Q" N="-32.043" Vz="0.937" My="-63.992"/>
    <force member="B1" x="6000" loading="Q" N="-32.043" Vz="84.937" My="64.818"/>
    <force member="B1" x="0" loading="W" N="-9.955" Vz="5.352" My="-16.109"/>
    <force member="B1" x="3000" loading="W" N="-9.955" Vz="5.352" My="-0.052"/>
    <force member="B1" x="6000" loading="W" N="-9.955" Vz="5.352" My="16.006"/>
    <force member="K1" x="0" loading="G"/>
    <force member="K1" x="620" loading="G"/>
    <force member="K1" x="0" loading="Q" Vz="-50" My="31"/>
    <force member="K1" x="620" loading="Q" Vz="-50"/>
    <force member="K1" x="0" loading="W"/>
    <force member="K1" x="620" loading="W"/>
    <force member="K2" x="0" loading="G"/>
    <force member="K2" x="420" loading="G"/>
    <force member="K2" x="0" loading="Q" Vz="-50" My="21"/>
    <force member="K2" x="420" loading="Q" Vz="-50"/>
    <force member="K2" x="0" loading="W"/>
    <force member="K2" x="420" loading="W"/>
  </forces>
</model>
