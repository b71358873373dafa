#!/usr/bin/env bash
# Runs a command, as root, beside a Slurm cluster of one node on this machine's loopback address.
set -euo pipefail
cluster=$(mktemp -d)
chmod 755 "$cluster"
daemons=()
finish() {
  status=$?
  scancel --user="$(id -un)" 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  [ "$status" = 0 ] || tail -n 30 "$cluster"/*.log
  rm -rf "$cluster"
}
trap finish EXIT

mkdir "$cluster/state" "$cluster/spool"
export SLURM_CONF="$cluster/slurm.conf"
cat > "$SLURM_CONF" <<CONF
ClusterName=pfem
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$cluster/munge.socket,cred_expire=5
SlurmUser=root
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/spool
SlurmctldPidFile=$cluster/slurmctld.pid
SlurmdPidFile=$cluster/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=5
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=idle Nodes=localhost Default=YES State=DOWN
PartitionName=work Nodes=localhost State=UP
CONF

mungekey --create --keyfile="$cluster/munge.key"
munged --foreground --force --key-file="$cluster/munge.key" --socket="$cluster/munge.socket" \
  --pid-file="$cluster/munged.pid" --seed-file="$cluster/munged.seed" > "$cluster/munged.log" 2>&1 &
daemons+=($!)
for _ in $(seq 100); do [ -S "$cluster/munge.socket" ] || sleep 0.1; done
slurmctld -D > "$cluster/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N localhost > "$cluster/slurmd.log" 2>&1 &
daemons+=($!)
for _ in $(seq 60); do [ "$(sinfo -h -p work -o %T 2>/dev/null)" = idle ] || sleep 1; done

CLUSTER_SCRATCH="$cluster" timeout 600 "$@"
