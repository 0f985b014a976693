<?xml version="1.0"?>
<!-- Mitsubishi RV-6SDL, from its Denavit-Hartenberg table. With every joint at zero it points straight up.
     Joint origins lie along the real links, because clearance is measured to the lines between them. -->
<robot name="RV-6SDL">
  <material name="shell"><color rgba="0.88 0.89 0.9 1"/></material>
  <material name="joint"><color rgba="0.2 0.23 0.28 1"/></material>
  <material name="steel"><color rgba="0.6 0.64 0.68 1"/></material>

  <link name="base">
    <visual><origin xyz="-0.01 0 0.01"/><geometry><box size="0.25 0.23 0.02"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.105" length="0.165"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.115 0 0.08"/><geometry><box size="0.08 0.14 0.12"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.19"/><geometry><cylinder radius="0.098" length="0.03"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint1" type="revolute">
    <parent link="base"/><child link="link1"/>
    <origin xyz="0 0 0.2" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.96706" upper="2.96706" velocity="4.363323" effort="0"/>
  </joint>
  <link name="link1">
    <visual><origin xyz="0 0 0.0375"/><geometry><cylinder radius="0.105" length="0.075"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.04 0 0.09" rpy="0 0.6 0"/><geometry><cylinder radius="0.073" length="0.15"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0.085 0 0.15" rpy="1.5708 0 0"/><geometry><cylinder radius="0.088" length="0.15"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint2" type="revolute">
    <parent link="link1"/><child link="link2"/>
    <origin xyz="0.085 0 0.15" rpy="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.605703" upper="2.356194" velocity="4.660029" effort="0"/>
  </joint>
  <link name="link2">
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.078" length="0.17"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 -0.098 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.075" length="0.04"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.094 0.19"/><geometry><box size="0.1 0.032 0.38"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.098 0.38" rpy="1.5708 0 0"/><geometry><cylinder radius="0.062" length="0.04"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.121 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.045" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 -0.121 0.38" rpy="1.5708 0 0"/><geometry><cylinder radius="0.036" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0.098 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.075" length="0.04"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.094 0.19"/><geometry><box size="0.1 0.032 0.38"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.098 0.38" rpy="1.5708 0 0"/><geometry><cylinder radius="0.062" length="0.04"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.121 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.045" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0.121 0.38" rpy="1.5708 0 0"/><geometry><cylinder radius="0.036" length="0.012"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.19"/><geometry><box size="0.08 0.16 0.15"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint3" type="revolute">
    <parent link="link2"/><child link="link3"/>
    <origin xyz="0 0 0.38" rpy="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-2.251475" upper="2.897247" velocity="4.660029" effort="0"/>
  </joint>
  <link name="link3">
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.056" length="0.165"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.068" length="0.13"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.05 0 0.005"/><geometry><box size="0.1 0.11 0.11"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.1 0 0.005"/><geometry><cylinder radius="0.064" length="0.18"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="-0.1 0 -0.095"/><geometry><cylinder radius="0.05" length="0.03"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint4" type="revolute">
    <parent link="link3"/><child link="link4"/>
    <origin xyz="-0.1 0 0.1" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-2.792527" upper="2.792527" velocity="6.143559" effort="0"/>
  </joint>
  <link name="link4">
    <visual><origin xyz="0 0 0"/><geometry><cylinder radius="0.055" length="0.02"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.125"/><geometry><cylinder radius="0.05" length="0.235"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0 0.24"/><geometry><sphere radius="0.05"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.04 0.27"/><geometry><box size="0.064 0.016 0.11"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.042 0.325" rpy="1.5708 0 0"/><geometry><cylinder radius="0.04" length="0.02"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 -0.054 0.325" rpy="1.5708 0 0"/><geometry><cylinder radius="0.024" length="0.008"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0.04 0.27"/><geometry><box size="0.064 0.016 0.11"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.042 0.325" rpy="1.5708 0 0"/><geometry><cylinder radius="0.04" length="0.02"/></geometry><material name="shell"/></visual>
    <visual><origin xyz="0 0.054 0.325" rpy="1.5708 0 0"/><geometry><cylinder radius="0.024" length="0.008"/></geometry><material name="joint"/></visual>
  </link>

  <joint name="joint5" type="revolute">
    <parent link="link4"/><child link="link5"/>
    <origin xyz="0 0 0.325" rpy="0 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-2.094395" upper="2.094395" velocity="7.853982" effort="0"/>
  </joint>
  <link name="link5">
    <visual><origin xyz="0 0 0" rpy="1.5708 0 0"/><geometry><cylinder radius="0.038" length="0.062"/></geometry><material name="joint"/></visual>
    <visual><origin xyz="0 0 0.04"/><geometry><cylinder radius="0.03" length="0.06"/></geometry><material name="shell"/></visual>
  </link>

  <joint name="joint6" type="revolute">
    <parent link="link5"/><child link="link6"/>
    <origin xyz="0 0 0.07" rpy="0 0 0"/><axis xyz="0 0 1"/>
    <limit lower="-6.283185" upper="6.283185" velocity="11.51917" effort="0"/>
  </joint>
  <link name="link6">
    <visual><origin xyz="0 0 0.0075"/><geometry><cylinder radius="0.034" length="0.015"/></geometry><material name="steel"/></visual>
  </link>

  <joint name="flange_joint" type="fixed">
    <parent link="link6"/><child link="flange"/>
    <origin xyz="0 0 0.015" rpy="0 0 0"/>
  </joint>
  <link name="flange"/>
</robot>
