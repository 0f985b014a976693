<?xml version="1.0"?>
<!-- Franka Emika Panda, from its modified Denavit-Hartenberg table.
     Joint origins lie along the real links, because clearance is measured to the lines between them. -->
<robot name="Panda">
  <material name="shell"><color rgba="0.93 0.93 0.94 1"/></material>
  <material name="joint"><color rgba="0.14 0.15 0.17 1"/></material>
  <material name="steel"><color rgba="0.62 0.65 0.69 1"/></material>

  <link name="base">
    <visual><origin xyz="-0.03 0 0.008"/><geometry><box size="0.2 0.16 0.016"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.05"/><geometry><cylinder radius="0.074" length="0.07"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.075 0 0.045"/><geometry><box size="0.09 0.11 0.06"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.11"/><geometry><cylinder radius="0.06" length="0.06"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint1" type="revolute">
    <parent link="base"/><child link="link1"/>
    <origin xyz="0 0 0.14" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.175" effort="0"/>
  </joint>
  <link name="link1">
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.056" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.055"/><geometry><cylinder radius="0.058" length="0.1"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.022 0.145" rpy="0.42 0 0"/><geometry><cylinder radius="0.052" length="0.11"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.046 0.193" rpy="1.5708 0 0"/><geometry><cylinder radius="0.06" length="0.085"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.075 0.193"/><geometry><sphere radius="0.057"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint2" type="revolute">
    <parent link="link1"/><child link="link2"/>
    <origin xyz="0 0 0.193" rpy="-1.57079632679 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-1.7628" upper="1.7628" velocity="2.175" effort="0"/>
  </joint>
  <link name="link2">
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.056" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.046"/><geometry><cylinder radius="0.06" length="0.085"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.075"/><geometry><sphere radius="0.057"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.048 0.022" rpy="1.99 0 0"/><geometry><cylinder radius="0.052" length="0.11"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.14 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.057" length="0.1"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint3" type="revolute">
    <parent link="link2"/><child link="link3"/>
    <origin xyz="0 -0.195 0" rpy="1.57079632679 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.175" effort="0"/>
  </joint>
  <link name="link3">
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.053" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.03"/><geometry><cylinder radius="0.055" length="0.05"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.05"/><geometry><sphere radius="0.055"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.041 0.02 0.085" rpy="-0.36 0.86 0"/><geometry><cylinder radius="0.047" length="0.115"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.0825 0.039 0.121" rpy="1.5708 0 0"/><geometry><cylinder radius="0.053" length="0.07"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.0825 0.062 0.121"/><geometry><sphere radius="0.05"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint4" type="revolute">
    <parent link="link3"/><child link="link4"/>
    <origin xyz="0.0825 0 0.121" rpy="1.57079632679 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-3.0718" upper="-0.0698" velocity="2.175" effort="0"/>
  </joint>
  <link name="link4">
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.049" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.039"/><geometry><cylinder radius="0.053" length="0.07"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.062"/><geometry><sphere radius="0.05"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.041 0.037 0.02" rpy="1.93 0 -2.3"/><geometry><cylinder radius="0.047" length="0.115"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.0825 0.073 0"/><geometry><sphere radius="0.055"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.0825 0.095 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.055" length="0.05"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint5" type="revolute">
    <parent link="link4"/><child link="link5"/>
    <origin xyz="-0.0825 0.125 0" rpy="-1.57079632679 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.61" effort="0"/>
  </joint>
  <link name="link5">
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.051" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.04"/><geometry><cylinder radius="0.053" length="0.07"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.075"/><geometry><sphere radius="0.053"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.04 0.17" rpy="-0.36 0 0"/><geometry><cylinder radius="0.033" length="0.19"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.062 0.259" rpy="1.5708 0 0"/><geometry><cylinder radius="0.047" length="0.075"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.102 0.259" rpy="1.5708 0 0"/><geometry><cylinder radius="0.032" length="0.01"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint6" type="revolute">
    <parent link="link5"/><child link="link6"/>
    <origin xyz="0 0 0.259" rpy="1.57079632679 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-0.0175" upper="3.7525" velocity="2.61" effort="0"/>
  </joint>
  <link name="link6">
    <visual><origin xyz="0 0 -0.022"/><geometry><cylinder radius="0.043" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.015"/><geometry><cylinder radius="0.046" length="0.066"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.044 0 0.005" rpy="0 1.5708 0"/><geometry><cylinder radius="0.038" length="0.088"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.088 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.045" length="0.11"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.088 0.057 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.032" length="0.01"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint7" type="revolute">
    <parent link="link6"/><child link="link7"/>
    <origin xyz="0.088 0 0" rpy="1.57079632679 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.8973" upper="2.8973" velocity="2.61" effort="0"/>
  </joint>
  <link name="link7">
    <visual><origin xyz="0 0 0.058"/><geometry><cylinder radius="0.041" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.079"/><geometry><cylinder radius="0.044" length="0.034"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.101"/><geometry><cylinder radius="0.032" length="0.012"/></geometry><material name="steel"/></visual>
  </link>

  <joint name="flange_joint" type="fixed">
    <parent link="link7"/><child link="flange"/>
    <origin xyz="0 0 0.107" rpy="0 0 0"/>
  </joint>
  <link name="flange"/>
</robot>
